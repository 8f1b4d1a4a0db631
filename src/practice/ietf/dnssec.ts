import { emptyUpdate } from '../../dialects/ietf/rules/empty-update';
import type { XmlElement } from '../../xml/element';
import { optionalTag, tag, type Content } from '../../xml/markup';
import { changedList } from '../core/access';
import { Refusal } from '../core/answer';
import { dsDataTags, readDsRecord } from '../core/delegation';
import { payloadTag } from '../core/envelope';
import { extensionOf, isTrue, required, textOf } from '../core/fields';
import { enforce } from '../core/violations';
import { listRefusal } from './access';
import { MOST_DNSSEC_RECORDS } from './policy';
import type { DnsKey, Dnssec, IetfRequest } from './state';

export const UNSIGNED: Dnssec = { records: [], keys: [] };

/** What `secDNS:create` or `secDNS:update` makes of a domain's records. RFC 5910 has removals made first. */
export function changedDnssec(current: Dnssec, request: IetfRequest): Dnssec {
  const element = extensionOf(request.command, 'secDNS');
  if (!element) return current;
  enforce(emptyUpdate, 2003, request, element);
  const [add, rem] = [element.local === 'create' ? element : element.child('add'), element.child('rem')];
  const changed = <T>(items: readonly T[], local: string, read: (item: XmlElement) => T): T[] =>
    changedList(isTrue(textOf(rem, 'all')) ? [] : items, {
      add: add?.all(local) ?? [],
      rem: rem?.all(local) ?? [],
      read,
      keyOf: (item) => JSON.stringify(item),
      refusal: listRefusal,
    });
  const [records, keys] = [changed(current.records, 'dsData', readDsRecord), changed(current.keys, 'keyData', readKey)];
  if (records.length > 0 && keys.length > 0) {
    throw new Refusal(2306, { text: 'A domain has DS data or key data, not both. Remove all first.', element });
  }
  if (records.length + keys.length > MOST_DNSSEC_RECORDS) {
    throw new Refusal(2306, { text: `A domain has at most ${MOST_DNSSEC_RECORDS} DS records or keys.`, element });
  }
  const maxSigLife = textOf(element, 'chg', 'maxSigLife') ?? textOf(add, 'maxSigLife') ?? current.maxSigLife;
  return { records, keys, maxSigLife };
}

function readKey(keyData: XmlElement): DnsKey {
  const number = (local: string): number => Number(required(keyData, local).value);
  const pubKey = required(keyData, 'pubKey').value.replace(/\s/g, '');
  return { flags: number('flags'), protocol: number('protocol'), alg: number('alg'), pubKey };
}

export function dnssecTag({ records, keys, maxSigLife }: Dnssec, { registry }: IetfRequest): Content {
  const fieldTags = (key: DnsKey): Content => Object.entries(key).map(([name, value]) => tag(`secDNS:${name}`, value));
  const data = [dsDataTags(records), keys.map((key) => tag('secDNS:keyData', fieldTags(key)))];
  const isSigned = records.length + keys.length > 0;
  return isSigned && payloadTag(registry.dialect, 'secDNS:infData', optionalTag('secDNS:maxSigLife', maxSigLife), data);
}
