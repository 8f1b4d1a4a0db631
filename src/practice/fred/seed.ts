import { addMonths } from '../core/clock';
import { ObjectStore } from '../core/objects';
import { REGISTRAR_A, REGISTRAR_B } from '../core/registrars';
import type { Registry } from '../core/registry';
import type { FredState } from './state';

const CONTACTS = [
  ['HOLDER-1', REGISTRAR_A, 'Example Holder'],
  ['ADMIN-1', REGISTRAR_A, 'Example Admin'],
  ['TECH-1', REGISTRAR_A, 'Example Technician'],
  ['HOLDER-2', REGISTRAR_B, 'Other Holder'],
] as const;
const DOMAINS = [
  ['taken.cz', REGISTRAR_A, 'HOLDER-1', 'Taken-key-1'],
  ['theirs.cz', REGISTRAR_B, 'HOLDER-2', 'Theirs-key-1'],
] as const;
const ADDRESS = { streets: ['Vzorová 1'], city: 'Praha', postcode: '11000', country: 'CZ' };

export function seed(registry: Registry<FredState>): FredState {
  const upperCase = (handle: string): string => handle.toUpperCase();
  const state: FredState = {
    domains: new ObjectStore((name) => name.toLowerCase().replace(/\.$/, '')),
    contacts: new ObjectStore(upperCase),
    nssets: new ObjectStore(upperCase),
    keysets: new ObjectStore(upperCase),
  };
  for (const [id, sponsor, name] of CONTACTS) {
    state.contacts.add({
      ...registry.newObject(id, sponsor, `Key-${id}`),
      postalInfo: { name, address: ADDRESS },
      email: `${id.toLowerCase()}@example.com`,
      disclosed: ['addr'],
    });
  }
  state.nssets.add({ ...registry.newObject('NSSET-1', REGISTRAR_A), techs: ['TECH-1'] });
  state.keysets.add({ ...registry.newObject('KEYSET-1', REGISTRAR_A), techs: ['TECH-1'] });
  for (const [name, sponsor, registrant, authInfo] of DOMAINS) {
    const expires = addMonths(registry.clock.now(), 12);
    state.domains.add({
      ...registry.newObject(name, sponsor, authInfo),
      expires,
      registrant,
      admins: [],
      nsset: 'NSSET-1',
    });
  }
  return state;
}
