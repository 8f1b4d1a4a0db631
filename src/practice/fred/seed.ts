import { dayInPrague, monthsAfter } from '../../dialects/fred/rules/calendar';
import { canonicalName } from '../../dialects/fred/rules/zones';
import { ObjectStore } from '../core/objects';
import { REGISTRAR_A, REGISTRAR_B } from '../core/registrars';
import { announceTransfer } from './messages';
import { DEFAULT_REPORT_LEVEL } from './nssets';
import { newObject } from './state';
import type { Account, Common, DnsKey, Domain, FredRegistry, FredState, Kind } from './state';

const CONTACTS = [
  ['HOLDER-1', REGISTRAR_A, 'Example Holder'],
  ['ADMIN-1', REGISTRAR_A, 'Example Admin'],
  ['TECH-1', REGISTRAR_A, 'Example Technician'],
  ['SPARE-1', REGISTRAR_A, 'Spare Contact'],
  ['HOLDER-2', REGISTRAR_B, 'Other Holder'],
] as const;
const SETS = [
  ['1', REGISTRAR_A, 'TECH-1', 'example.net'],
  ['SPARE', REGISTRAR_A, 'TECH-1', 'example.org'],
  ['2', REGISTRAR_B, 'HOLDER-2', 'example.com'],
] as const;
const ADDRESS = { streets: ['Vzorová 1'], city: 'Praha', postcode: '11000', country: 'CZ' };

export function seed(registry: FredRegistry): FredState {
  const state = emptyState(registry);
  // Unlike those set later, these keys do not lapse, so that the snippets keep working.
  const common = <K extends Kind>(kind: K, id: string, sponsor: string, value = `Key-${id}`): Common<K> => ({
    ...newObject(registry, state, kind, id, sponsor),
    keys: new Map([[sponsor, { value }]]),
  });
  for (const [id, sponsor, name] of CONTACTS) {
    const details = { postalInfo: { name, address: ADDRESS }, email: `${id.toLowerCase()}@example.com` };
    state.contact.add({ ...common('contact', id, sponsor), ...details, disclosed: ['addr'] });
  }
  for (const [suffix, sponsor, tech, host] of SETS) {
    const servers = ['ns1', 'ns2'].map((label) => ({ name: `${label}.${host}`, addresses: [] }));
    const [techs, reportLevel] = [[tech], DEFAULT_REPORT_LEVEL];
    state.nsset.add({ ...common('nsset', `NSSET-${suffix}`, sponsor), servers, techs, reportLevel });
    state.keyset.add({ ...common('keyset', `KEYSET-${suffix}`, sponsor), dnsKeys: [0, 64].map(sampleKey), techs });
  }
  const expires = monthsAfter(machineDay(registry.clock.now()), 12);
  const add = (name: string, key: string, details?: Partial<Domain>): Domain =>
    state.domain.add({
      ...common('domain', name, REGISTRAR_A, key),
      ...{ expires, registrant: 'HOLDER-1', admins: [], nsset: 'NSSET-1', stepsTaken: 0, ...details },
    });
  add('taken.cz', 'Taken-key-1');
  add('signed.cz', 'Signed-key-1', { admins: ['ADMIN-1'], keyset: 'KEYSET-1' });
  add('spare.cz', 'Spare-key-1', { nsset: undefined });
  const validation = { until: monthsAfter(state.today, 6), isPublished: false, stepsTaken: 0 };
  add('1.1.1.1.1.1.1.1.1.0.2.4.e164.arpa', 'Enum-key-1', { validation });
  const theirs = add('theirs.cz', 'Theirs-key-1', {
    ...{ sponsor: REGISTRAR_B, transferred: registry.clock.now() },
    ...{ registrant: 'HOLDER-2', nsset: 'NSSET-2', keyset: 'KEYSET-2' },
    keys: new Map([[REGISTRAR_B, { value: 'Theirs-key-1' }]]),
  });
  announceTransfer(registry, theirs, REGISTRAR_A, state.today);
  return state;
}

function emptyState({ registrars, clock }: FredRegistry): FredState {
  const upperCase = (handle: string): string => handle.toUpperCase();
  const accounts = [...registrars.values()].map(({ id, credit }): [string, Account] => [
    id,
    { enumCredit: credit, requestsThisMonth: 0, results: [], perishable: new Map() },
  ]);
  return {
    domain: new ObjectStore(canonicalName),
    contact: new ObjectStore(upperCase),
    nsset: new ObjectStore(upperCase),
    keyset: new ObjectStore(upperCase),
    release: '2.48',
    auctions: new Map(),
    protectedUntil: new Map(),
    accounts: new Map(accounts),
    today: dayInPrague(clock.now()),
  };
}

/** 64 bytes that count up from `first`. */
function sampleKey(first: number): DnsKey {
  const pubKey = Buffer.from(Array.from({ length: 64 }, (_, index) => first + index)).toString('base64');
  return { flags: 257, protocol: 3, alg: 13, pubKey };
}

/** The snippets work out `curExpDate` from the user's own date, which need not be Prague's. */
function machineDay(now: Date): string {
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
