import { optionalTag, tag, type Content, type Markup } from '../../xml/markup';
import type { Answer } from '../core/answer';
import { payloadTag } from '../core/envelope';
import { utcTime } from '../core/history';
import { statusesOf } from '../core/objects';
import { domainsUsing, pendingStatusOf, type IetfObject, type IetfRequest, type IetfState } from './state';

export function idTag({ kind, id }: IetfObject): Markup {
  return tag(kind === 'contact' ? 'contact:id' : `${kind}:name`, id);
}

/** `ok` stands alone, or beside `linked`. */
export function statusTags(object: IetfObject, state: IetfState): Content {
  const pending = pendingStatusOf(object);
  const inactive = object.kind === 'domain' && object.nameServers.length === 0;
  const statuses = statusesOf(object, { inactive, ...(pending && { [pending]: true }) });
  if (object.kind !== 'domain' && domainsUsing(object, state).length > 0) statuses.push('linked');
  return statuses.map((s) => tag(`${object.kind}:status`).with({ s }));
}

export function checkAnswer(
  kind: IetfObject['kind'],
  { registry, payload }: IetfRequest,
  obstacleTo: (id: string) => string | undefined,
): Answer {
  const verdicts = payload.children.map(({ local, value }) => {
    const obstacle = obstacleTo(value);
    const id = tag(`${kind}:${local}`, value).with({ avail: obstacle ? 0 : 1 });
    return tag(`${kind}:cd`, id, optionalTag(`${kind}:reason`, obstacle));
  });
  return { data: payloadTag(registry.dialect, `${kind}:chkData`, verdicts) };
}

export function createAnswer(object: IetfObject, { registry }: IetfRequest): Answer {
  const created = tag(`${object.kind}:crDate`, utcTime(object.created));
  const expires = object.kind === 'domain' && tag('domain:exDate', utcTime(object.expires));
  return { data: payloadTag(registry.dialect, `${object.kind}:creData`, idTag(object), created, expires) };
}
