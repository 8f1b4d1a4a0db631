import { repeats } from '../../epp/rule';
import type { XmlElement } from '../../xml/element';
import { changedList } from '../core/access';
import { Refusal } from '../core/answer';
import { readDsRecords, type DsRecord } from '../core/delegation';
import { isTrue, textOf } from '../core/fields';
import { ownContactId } from './access';
import { listRefusal, refusal } from './refusals';
import type { DomainContact, NaskRequest } from './state';

/** The element that holds what is added or removed. A create adds to an empty list. */
type Part = XmlElement | undefined;

const MOST_NAME_SERVERS = 9;
const MOST_DS_RECORDS = 6;

/** NASK's recorded answers fit this order: repeats, then the count, and only then whether the removed are there. */
export function changedNameServers(
  current: readonly string[],
  added: Part,
  removed: Part,
  request: NaskRequest,
): string[] {
  const [add, rem] = [added?.all('ns') ?? [], removed?.all('ns') ?? []];
  const read = ({ value }: XmlElement): string => value.toLowerCase();
  const repeat = repeats(add, read)[0] ?? add.find((ns) => current.includes(read(ns)));
  if (repeat) throw refusal('nameServerRepeated', repeat);
  const count = current.length + add.length - rem.length;
  if (add.length > 0 ? count < 2 : rem.length > 0 && count === 1) throw refusal('tooFewNameServers');
  if (count > MOST_NAME_SERVERS)
    throw new Refusal(2308, { text: `A domain has at most ${MOST_NAME_SERVERS} name servers.` });
  const unknown = add.find((ns) => !request.state.hosts.find(ns.value));
  if (unknown) throw new Refusal(2303, { text: 'There is no such host. Create it first.', element: unknown });
  return changedList(current, { add, rem, read, keyOf: String, refusal: listRefusal });
}

export function changedContacts(
  current: readonly DomainContact[],
  added: Part,
  removed: Part,
  request: NaskRequest,
): DomainContact[] {
  const add = added?.all('contact') ?? [];
  for (const contact of add) ownContactId(contact, request);
  return changedList(current, {
    add,
    rem: removed?.all('contact') ?? [],
    read: (contact) => ({ type: contact.attributeValue('type'), id: contact.value }),
    keyOf: ({ type, id }) => `${type} ${id}`,
    refusal: listRefusal,
  });
}

export function changedDsRecords(current: readonly DsRecord[], added: Part, removed: Part): DsRecord[] {
  const keyOf = (record: DsRecord): string =>
    JSON.stringify([record.keyTag, record.alg, record.digestType, record.digest]);
  const kept = isTrue(textOf(removed, 'all')) ? [] : current;
  const records = new Map(kept.map((record) => [keyOf(record), record]));
  for (const record of readDsRecords(removed)) {
    if (!records.delete(keyOf(record))) throw new Refusal(2308, { text: 'The DS record to remove is not there.' });
  }
  for (const record of readDsRecords(added)) {
    if (records.has(keyOf(record))) throw new Refusal(2308, { text: 'The DS record to add is there already.' });
    records.set(keyOf(record), record);
  }
  if (records.size > MOST_DS_RECORDS)
    throw new Refusal(2308, { text: `A domain has at most ${MOST_DS_RECORDS} DS records.` });
  return [...records.values()];
}
