import type { Dialect } from '../../epp/dialect';
import type { XmlElement } from '../../xml/element';
import { optionalTag, tag, type Content, type Markup } from '../../xml/markup';
import type { Answer, Refusal } from '../core/answer';
import { payloadTag } from '../core/envelope';
import { utcTime } from '../core/history';
import type { RegistryObject } from '../core/objects';
import type { NaskRequest } from './state';

type Mapping = 'domain' | 'future' | 'contact' | 'host';
type Dated = RegistryObject & { readonly expires?: Date };

export function keyName(mapping: Mapping): string {
  return mapping === 'contact' ? 'id' : 'name';
}

export function keyTag(mapping: Mapping, id: string): Markup {
  return tag(`${mapping}:${keyName(mapping)}`, id);
}

/** The reason is a diagnostic code, not prose. */
export function checkAnswer(
  mapping: Mapping,
  { registry, payload }: NaskRequest,
  objectionTo: (key: XmlElement) => Refusal | undefined,
): Answer {
  const verdicts = payload.all(keyName(mapping)).map((key) => {
    const objection = objectionTo(key);
    const reason = optionalTag(`${mapping}:reason`, objection?.answer.reason?.code);
    return tag(
      `${mapping}:cd`,
      keyTag(mapping, key.value).with({ avail: String(!objection) }),
      mapping === 'domain' ? reason?.with({ lang: 'en' }) : reason,
    );
  });
  return { data: payloadTag(registry.dialect, `${mapping}:chkData`, verdicts) };
}

export function creationTag(dialect: Dialect, mapping: Mapping, { id, created, expires }: Dated): Markup {
  const dates = [tag(`${mapping}:crDate`, utcTime(created)), expires && tag(`${mapping}:exDate`, utcTime(expires))];
  return payloadTag(dialect, `${mapping}:creData`, keyTag(mapping, id), dates);
}

export function renewalTag(dialect: Dialect, mapping: Mapping, id: string, expires: Date): Markup {
  return payloadTag(dialect, `${mapping}:renData`, keyTag(mapping, id), tag(`${mapping}:exDate`, utcTime(expires)));
}

export function statusTags(mapping: Mapping, statuses: readonly string[]): Content {
  return statuses.map((s) => tag(`${mapping}:status`).with({ s, lang: 'en' }));
}
