import { atName, payloadOf, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { mostLeftBy } from './parts';
import { canonicalName, isCzech, isServed } from './zones';

export const nssetSize: Rule = {
  code: 'rule/fred-nsset-size',
  title: 'An nsset has at least two name servers',
  severity: 'error',
  explanation:
    'The schema allows one name server, but by default FRED wants 2 to 10, also after an update, and else answers' +
    ' 2306. An nsset names no zone, so this is an error only where a name server lies in .cz, from which the ' +
    'registry is inferred. Otherwise it is a warning.',
  *check(command) {
    const nsset = payloadOf(command, 'nsset:create', 'nsset:update');
    if (!nsset) return;
    const isTooSmall = nsset.local === 'create' ? nsset.all('ns').length === 1 : mostLeftBy(nsset, 'ns', 'name') < 2;
    if (!isTooSmall) return;
    const inCz = nsset
      .descendants('name')
      .some(
        ({ value, unresolved }) =>
          !unresolved && isCzech(canonicalName(value)) && isServed(canonicalName(value), command),
      );
    const message = `This leaves the nsset with fewer than two name servers, the least that FRED takes by default. Add another ${quote(nsset.qualify('ns'))}.`;
    yield atName(nsset, message, { severity: inCz ? 'error' : 'warning' });
  },
};
