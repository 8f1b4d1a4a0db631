import { tag, type Content } from '../../xml/markup';
import { payloadTag } from '../core/envelope';
import { utcTime } from '../core/history';
import { contactTag } from './contacts';
import { domainTag } from './domain-queries';
import { hostTag } from './hosts';
import { serverTransactionId, type IetfObject, type IetfRegistry } from './state';

/** RFC 8590. A purged object is shown as it was before. */
export function notifyChange(
  object: IetfObject,
  operation: 'update' | 'delete',
  text: string,
  registry: IetfRegistry,
): void {
  const isPurge = operation === 'delete';
  const extension = payloadTag(
    registry.dialect,
    'changePoll:changeData',
    tag('changePoll:operation', operation).with({ op: isPurge ? 'purge' : undefined }),
    tag('changePoll:date', utcTime(registry.clock.now())),
    tag('changePoll:svTRID', serverTransactionId(registry.next('transaction'))),
    tag('changePoll:who', 'Registry staff'),
  ).with({ state: isPurge ? 'before' : 'after' });
  registry.notify(object.sponsor, { text, data: objectTag(object, registry), extension });
}

function objectTag(object: IetfObject, registry: IetfRegistry): Content {
  if (object.kind === 'domain') return domainTag(object, registry);
  return object.kind === 'host' ? hostTag(object, registry) : contactTag(object, registry);
}
