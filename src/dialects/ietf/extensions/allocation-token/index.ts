import type { Extension } from '../../../../epp/extension';
import { ietfNamespace } from '../../namespaces';

/** RFC 8495. */
export const allocationToken: Extension = {
  id: 'allocation-token',
  prefix: 'allocationToken',
  namespace: ietfNamespace('allocationToken-1.0'),
  goesWith: { allocationToken: ['check', 'create', 'transfer'], info: ['info'] },
  readers: {
    'allocationToken:allocationToken': () => ({ summary: 'it has an allocation token', title: 'Allocation' }),
  },
  tellChange(element, telling) {
    if (element.local === 'allocationToken') telling.say(element, 'uses an allocation token');
  },
};
