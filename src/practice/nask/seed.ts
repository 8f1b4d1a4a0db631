import { addMonths } from '../core/clock';
import { lowerCase, ObjectStore } from '../core/objects';
import { REGISTRAR_A, REGISTRAR_B } from '../core/registrars';
import type { Registry } from '../core/registry';
import type { NaskState } from './state';

const CONTACTS = [
  ['holder1', REGISTRAR_A, 'Example Holder'],
  ['tech1', REGISTRAR_A, 'Example Technician'],
  ['holder2', REGISTRAR_B, 'Other Holder'],
] as const;
const DOMAINS = [
  ['taken.pl', REGISTRAR_A, 'holder1', 'Taken-key-1'],
  ['theirs.pl', REGISTRAR_B, 'holder2', 'Theirs-key-1'],
] as const;
const ADDRESS = { streets: ['Przykładowa 1'], city: 'Warszawa', postcode: '00-001', country: 'PL' };

export function seed(registry: Registry<NaskState>): NaskState {
  const state: NaskState = { domains: new ObjectStore(lowerCase), contacts: new ObjectStore() };
  for (const [id, sponsor, name] of CONTACTS) {
    state.contacts.add({
      ...registry.newObject(id, sponsor, `Key-${id}`),
      postalInfos: [{ type: 'loc', name, address: ADDRESS }],
      email: `${id}@example.com`,
      isIndividual: true,
      consentsToPublishing: false,
    });
  }
  for (const [name, sponsor, registrant, authInfo] of DOMAINS) {
    state.domains.add({
      ...registry.newObject(name, sponsor, authInfo),
      expires: addMonths(registry.clock.now(), 12),
      registrant,
      contacts: [],
      nameServers: ['ns1.example.net', 'ns2.example.net'],
      dsRecords: [],
    });
  }
  return state;
}
