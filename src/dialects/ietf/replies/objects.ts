import { capitalised } from '../../../epp/replies/labels';
import { entryOf, type Account, type Reading } from '../../../epp/replies/reader';
import { infoOn, MOST_OBJECTS, renewing } from '../../../epp/replies/steps';
import { dayOf, joined, keyOf, onDay, spokenList, subjectOf, truthOf } from '../../../epp/replies/words';
import { listOf } from '../../../text/phrases';
import type { XmlElement } from '../../../xml/element';

export const WITHHELD = 'the details are withheld from other registrars';
/** A domain with one of these needs a restore, or is past saving. */
const DELETED = ['pendingDelete', 'Terminated', 'deleteCandidate'];

const TRANSFER_STATES: Readonly<Record<string, string>> = {
  pending: 'is pending',
  clientApproved: 'was approved',
  clientCancelled: 'was cancelled',
  clientRejected: 'was rejected',
  serverApproved: 'was approved by the registry',
  serverCancelled: 'was cancelled by the registry',
};

/** `mayExist` says whether a name that is not available is worth looking up. */
export function readCheck(
  data: XmlElement,
  { layout, dialect }: Reading,
  mayExist: (name: XmlElement) => boolean = () => true,
): Account {
  const records = data.all('cd');
  const names = records.flatMap(({ children }) => children.filter((child) => child.attribute('avail')));
  const having = (truth: boolean | undefined, among = names): string[] =>
    among.filter((name) => truthOf(name.attributeValue('avail')) === truth).map(({ value }) => value);
  const [free, taken, unclear] = [having(true), having(false), having(undefined)];
  const saying = (values: string[], what: string): string | false =>
    values.length > 0 && `${spokenList(values)} ${values.length > 1 ? 'are' : 'is'} ${what}`;
  const { kind } = keyOf(data);
  const available = kind === 'future' ? 'available for a future' : 'available';
  return {
    summary: joined(
      '; ',
      saying(free, available),
      saying(taken, free[0] ? 'not' : `not ${available}`),
      saying(unclear, 'neither free nor taken'),
    ),
    sections: layout.table('Availability', records),
    steps: having(false, names.filter(mayExist))
      .slice(0, MOST_OBJECTS)
      .flatMap((value) => infoOn({ kind, value }, dialect)),
  };
}

/** `more` are a dialect's own additions to the summary. */
export function readInfo(
  data: XmlElement,
  { dialect, isMessage, response }: Reading,
  ...more: (string | false | undefined)[]
): Account {
  const key = keyOf(data);
  const valuesOf = (...path: string[]): string[] => data.all(...path).flatMap(({ value }) => value || []);
  const statuses = data.all('status').flatMap((status) => status.attributeValue('s') || []);
  const [person] = ['name', 'org', 'lastname'].flatMap((local) => valuesOf('postalInfo', local));
  const [registrar] = valuesOf('clID');
  const facts = joined(
    '; ',
    person,
    listOf([...valuesOf('addr'), ...valuesOf('ns', 'name')], 'and', 3),
    statuses[0] && `status ${listOf(statuses, 'and', 4)}`,
    onDay(data.child('exDate'), 'expires'),
    isBrief(data) && WITHHELD,
    ...more,
    registrar && `registrar ${registrar}`,
  );
  return {
    summary: joined(' — ', isMessage && response.child('msgQ', 'msg')?.value, joined(': ', subjectOf(key), facts)),
    title: capitalised(key.kind || 'object'),
    steps: statuses.some((status) => DELETED.includes(status))
      ? []
      : renewing(key, dayOf(data.child('exDate')), dialect),
  };
}

/** Under RFC 9154 a registry keeps only a hash of the key, and shows an empty one to say that there is one. */
export function readStandardInfo(data: XmlElement, reading: Reading): Account {
  return readInfo(data, reading, data.child('authInfo', 'pw')?.value === '' && 'a transfer key is set, but not shown');
}

export function readCreation(data: XmlElement, reading: Reading): Account {
  const isPending = reading.response.child('result')?.attributeValue('code') === '1001';
  return readEvent(data, reading, 'Creation', isPending ? 'is being created' : 'was created');
}

export function readRenewal(data: XmlElement, reading: Reading): Account {
  const isPending = reading.response.child('result')?.attributeValue('code') === '1001';
  return readEvent(data, reading, 'Renewal', isPending ? 'is being renewed' : 'was renewed');
}

export function readEvent(data: XmlElement, { dialect }: Reading, title: string, event: string): Account {
  const key = keyOf(data);
  const summary = `${subjectOf(key)} ${event}${onDay(data.child('exDate'), '; it expires on')}`;
  return { summary, title, steps: infoOn(key, dialect) };
}

export function readTransfer(data: XmlElement, { dialect }: Reading): Account {
  const key = keyOf(data);
  const status = data.child('trStatus')?.value ?? '';
  const requester = data.child('reID')?.value;
  const state = entryOf(TRANSFER_STATES, status) ?? (status ? `has the status ${status}` : 'is reported');
  const deadline = status === 'pending' ? onDay(data.child('acDate'), ' until') : '';
  return {
    summary: `${subjectOf(key)}: the transfer${requester ? ` to ${requester}` : ''} ${state}${deadline}`,
    title: 'Transfer',
    steps: infoOn(key, dialect),
  };
}

export function readDecision(data: XmlElement, { dialect }: Reading): Account {
  const key = keyOf(data);
  const isApproved = truthOf((data.child('id') ?? data.child('name'))?.attributeValue('paResult'));
  const outcome = isApproved ? 'was carried out' : 'was refused';
  return {
    summary: `${subjectOf(key)}: the pending action ${isApproved === undefined ? 'has ended' : outcome}`,
    title: 'Pending action',
    steps: infoOn(key, dialect),
  };
}

/** Another registrar's domain shows its name and sponsor alone. */
export function isBrief(data: XmlElement): boolean {
  return keyOf(data).kind === 'domain' && data.children.every(({ local }) => /^(?:name|roid|clID)$/.test(local));
}
