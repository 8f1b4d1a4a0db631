import { addMonths } from '../core/clock';
import { lowerCase, ObjectStore } from '../core/objects';
import { REGISTRAR_A, REGISTRAR_B } from '../core/registrars';
import type { Registry } from '../core/registry';
import { ROLE, type FicoraState } from './state';

const CONTACTS = [
  ['C1000', REGISTRAR_A, ROLE.holder, 'Example Holder Oy'],
  ['C1001', REGISTRAR_A, ROLE.technical, 'Example Hosting Oy'],
  ['C2000', REGISTRAR_B, ROLE.holder, 'Other Holder Oy'],
] as const;
const DOMAINS = [
  ['taken.fi', REGISTRAR_A, 'C1000', 'Taken-key-1'],
  ['theirs.fi', REGISTRAR_B, 'C2000', 'Theirs-key-1'],
] as const;
const ADDRESS = { streets: ['Esimerkkikatu 1'], city: 'Helsinki', postcode: '00100', country: 'FI' };

export function seed(registry: Registry<FicoraState>): FicoraState {
  const state: FicoraState = { domains: new ObjectStore(lowerCase), contacts: new ObjectStore() };
  for (const [id, sponsor, role, org] of CONTACTS) {
    state.contacts.add({
      ...registry.newObject(id, sponsor),
      role,
      type: 1,
      isFinnish: true,
      names: { org, registernumber: '1234567-1' },
      address: ADDRESS,
      voice: '+358401234567',
      email: 'contact@example.com',
      legalEmail: 'legal@example.com',
      disclosesEmail: false,
    });
  }
  for (const [name, sponsor, registrant, authInfo] of DOMAINS) {
    state.domains.add({
      ...registry.newObject(name, sponsor, authInfo),
      expires: addMonths(registry.clock.now(), 12),
      registrant,
      contacts: [],
      nameServers: [{ name: 'ns1.example.net' }, { name: 'ns2.example.net' }],
      dsRecords: [],
      isLocked: false,
      renewsItself: false,
    });
  }
  return state;
}
