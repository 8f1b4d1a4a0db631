import { addDays, addMonths } from '../core/clock';
import { lowerCase, ObjectStore } from '../core/objects';
import { REGISTRAR_A, REGISTRAR_B } from '../core/registrars';
import { announce } from './balance-and-poll';
import { keyForAMonth, newLockKey } from './issued-keys';
import { GRACE_DAYS } from './life-cycle';
import { PERSON, ROLE, type Contact, type Domain, type FicoraRegistry, type FicoraState } from './state';

const HOLDER = {
  role: ROLE.holder,
  type: 1,
  isFinnish: true,
  names: { org: 'Example Holder Oy', registernumber: '1234567-1' },
  address: { streets: ['Esimerkkikatu 1'], city: 'Helsinki', postcode: '00100', country: 'FI' },
  voice: { number: '+358401234567' },
  email: 'contact@example.com',
  legalEmail: 'legal@example.com',
  disclosesEmail: false,
};
const CONTACTS: Readonly<Record<string, Partial<Contact>>> = {
  C1000: {},
  C1001: { role: ROLE.technical, names: { org: 'Example Hosting Oy' }, legalEmail: undefined },
  C1002: {},
  C1003: { type: PERSON, names: { firstname: 'Example', lastname: 'Holder', identity: '010190-900P' } },
  C2000: { sponsor: REGISTRAR_B, names: { org: 'Other Holder Oy', registernumber: '7654321-2' } },
};
const HOSTS = {
  'ns1.example.net': [],
  'ns2.example.net': [],
  'ns3.example.net': [],
  'ns1.taken.fi': [{ ip: 'v4', address: '192.0.2.1' }],
};
const DS_RECORD = { keyTag: 12345, alg: 13, digestType: 2, digest: '0123456789ABCDEF'.repeat(4) };

export function seed(registry: FicoraRegistry): FicoraState {
  const state: FicoraState = {
    domains: new ObjectStore(lowerCase),
    contacts: new ObjectStore(),
    hosts: new ObjectStore(lowerCase),
    isUnderMaintenance: false,
  };
  for (const [id, own] of Object.entries(CONTACTS)) {
    state.contacts.add({ ...registry.newObject(id, own.sponsor ?? REGISTRAR_A), ...HOLDER, ...own });
  }
  for (const [name, addresses] of Object.entries(HOSTS)) {
    state.hosts.add({ ...registry.newObject(name, REGISTRAR_A), addresses });
  }
  for (const [name, own] of Object.entries(startingDomains(registry))) {
    state.domains.add({
      ...registry.newObject(name, own.sponsor ?? REGISTRAR_A),
      expires: yearFromLocalToday(registry.clock.now()),
      registrant: 'C1000',
      technicalContacts: [],
      nameServers: ['ns1.example.net', 'ns2.example.net'],
      dsRecords: [],
      autoRenewal: {},
      ...own,
    });
  }
  announce(registry, REGISTRAR_A, 'Domain created', 'taken.fi');
  return state;
}

function startingDomains(registry: FicoraRegistry): Record<string, Partial<Domain>> {
  const graceEnd = addDays(registry.clock.now(), GRACE_DAYS);
  return {
    'taken.fi': { transferKey: keyForAMonth(registry, 'Taken-key-1') },
    'spare.fi': {},
    'signed.fi': { technicalContacts: ['C1001'], dsRecords: [DS_RECORD] },
    'sold.fi': { holderKey: keyForAMonth(registry, 'Holder-key-1') },
    'locked.fi': {
      lock: { numbers: ['+358401234567', '+358501234567', '+358441234567'], key: newLockKey(registry, '12345678') },
    },
    'deleted.fi': { autoRenewal: undefined, grace: { cause: 'deleted', ends: graceEnd } },
    'theirs.fi': { sponsor: REGISTRAR_B, registrant: 'C2000', transferKey: keyForAMonth(registry, 'Theirs-key-1') },
  };
}

/** The renewal snippet offers the user's own date plus a year, whatever day it is in Helsinki. */
function yearFromLocalToday(now: Date): Date {
  return addMonths(new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate(), 10)), 12);
}
