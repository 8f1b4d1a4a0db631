import { holdsBetween, isNeeded, type Draft, type ListChange } from '../../../epp/editing/draft';
import { elementsAt } from '../../../epp/editing/object-info';
import { changedKey } from '../../../epp/editing/transfer-key';
import { truthOf } from '../../../epp/replies/words';
import type { XmlElement } from '../../../xml/element';
import { tag } from '../../../xml/markup';
import { CONTACTS, dnssecParts, DS_RECORDS, HOLDER } from '../../ietf/editing/parts';

const MOST_SERVERS = 10;

/** One operation a frame. The holder comes first, being the likeliest to be refused, and the transfer key last. */
export function editDomain(draft: Draft): void {
  const changesHolder = changeContacts(draft);
  const stepsBefore = draft.steps.length;
  changeDelegation(draft);
  const changesDelegation = draft.steps.length > stepsBefore;
  changeAutomaticRenewal(draft);
  const key = changedKey(draft, { path: 'authInfo/pw' });
  // The value of a key that is withdrawn is not looked at.
  const keyTag = tag('domain:authInfo', tag('domain:pw', key || 'Withdrawn-key-1'));
  if (key !== undefined)
    draft.update(key ? 'Set the transfer key.' : 'Withdraw the transfer key.', key ? { chg: keyTag } : { rem: keyTag });

  const isLocked = truthOf(draft.current.data.child('registrylock')?.value);
  if (isLocked && (changesHolder || changesDelegation || key !== undefined))
    draft.refuse(
      draft.wanted.data.child('registrylock'),
      'Under the registry lock only contacts and renewal can change. Deactivate it first, with `domain:registrylock` in an update.',
    );
}

/** True if the holder is among them. */
function changeContacts(draft: Draft): boolean {
  const [given, earlier] = [draft.wanted, draft.current].map(
    (info) => elementsAt(info, 'authInfo/pwregistranttransfer')[0],
  );
  for (const element of [given, earlier]) if (element) draft.claimed.add(element);
  const holder = draft.value(HOLDER, (change) =>
    draft.isUndo
      ? 'A change of holder cannot be undone: the way back needs a holder transfer key from the new holder.'
      : isNeeded('A domain has a holder')(change),
  );
  if (holder && !given?.value)
    draft.note(
      holder.after,
      'Unless the new holder is the same person or organisation, Ficora needs the holder transfer key in `domain:pwregistranttransfer`. An update with `new` there mails it to the holder.',
    );
  if (given?.value && !holder && !draft.isUndo)
    draft.refuse(given, 'A holder transfer key does nothing without a new holder. Remove it.');
  const contacts = draft.list(
    CONTACTS,
    ({ added }) =>
      !draft.isUndo &&
      added.some((contact) => contact.attributeValue('type') !== 'tech') &&
      'Ficora keeps only contacts of the type `tech`.',
  );
  draft.update('Change the contacts.', {
    add: draft.copies(contacts.added),
    rem: draft.copies(contacts.removed),
    chg: holder && [draft.changed(holder), tag('domain:authInfo', tag('domain:pwregistranttransfer', given?.value))],
  });
  return holder !== undefined;
}

/** Ficora deletes the DS records of a domain that loses all its name servers. */
function changeDelegation(draft: Draft): void {
  // An answer shows every server as a `hostObj`, and has shown DS records in either of two places.
  const hasGlue = elementsAt(draft.current, 'ns/hostAttr').length > 0;
  const servers = draft.list(
    { label: 'name server', paths: ['ns/hostObj', 'ns/hostAttr'], isRespelt: hasGlue },
    holdsBetween(0, MOST_SERVERS, 'name server'),
  );
  const records = draft.list({
    ...DS_RECORDS,
    paths: ['dsData', ...DS_RECORDS.paths],
    isRespelt: elementsAt(draft.current, 'dsData').length > 0,
  });
  const isUndelegated = servers.wanted.length === 0;
  if (isUndelegated && records.wanted[0] && (servers.removed[0] ?? records.added[0]))
    return draft.refuse(
      records.wanted[0],
      'At Ficora a domain without name servers has no DS records. Remove them too, or keep a name server.',
    );

  const changeRecords = (): void =>
    draft.update('Change the DS records.', { extension: draft.extension('secDNS', dnssecParts(draft, records)) });
  // New servers must not meet records of keys that they lack, and new records not the old servers.
  const recordsGoFirst = records.added.length === 0;
  if (recordsGoFirst) changeRecords();
  changeServers(
    draft,
    servers,
    records.wanted.length > records.added.length || (records.removed.length > 0 && !recordsGoFirst),
  );
  if (!recordsGoFirst) changeRecords();
}

function changeServers(draft: Draft, { added, removed, wanted }: ListChange, mustKeepRecords: boolean): void {
  const inOrder = [...added].sort((a, b) => b.local.localeCompare(a.local));
  const names = removed.map((server) => tag('domain:hostObj', nameOf(server)));
  const isNew = (server: XmlElement): boolean => !removed.some((old) => nameOf(old) === nameOf(server));
  const bridge = inOrder.find(isNew);
  const replacesAll = removed.length > 0 && wanted.length === added.length;
  if (!mustKeepRecords || !replacesAll || !bridge || removed.length >= MOST_SERVERS)
    return draft.update('Change the name servers.', {
      add: draft.wrapped('ns', draft.copies(inOrder)),
      rem: draft.wrapped('ns', names),
    });
  const first = inOrder.filter(isNew).slice(0, MOST_SERVERS - removed.length);
  draft.update('Add name servers first: removing all of them would delete the DS records.', {
    add: draft.wrapped('ns', draft.copies(first)),
  });
  const rest = inOrder.filter((server) => !first.includes(server));
  draft.update('Remove the old name servers.', {
    add: draft.wrapped('ns', draft.copies(rest)),
    rem: draft.wrapped('ns', names),
  });
}

function nameOf(server: XmlElement): string {
  return (server.child('hostName') ?? server).value.toLowerCase();
}

function changeAutomaticRenewal(draft: Draft): void {
  const words = ({ value }: { value: string }): string =>
    ({ true: 'on', false: 'off', undefined: value })[`${truthOf(value)}`];
  const change = draft.value(
    { label: 'automatic renewal', paths: ['autorenew'], words },
    ({ after }) => truthOf(after?.value) === undefined && 'Automatic renewal is `1` or `0`.',
  );
  if (!change) return;
  const content = [tag('domain:name', draft.name), tag('domain:value', Number(truthOf(change.after?.value)))];
  const payload = tag('domain:autorenew', content).with({ 'xmlns:domain': draft.dialect.namespaces.domain });
  draft.steps.push({
    title: 'Set automatic renewal. This renews nothing now.',
    body: tag('command', tag('renew', payload)),
  });
}
