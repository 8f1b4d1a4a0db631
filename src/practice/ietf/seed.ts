import { addMonths } from '../core/clock';
import { lowerCase, ObjectStore } from '../core/objects';
import { REGISTRAR_A, REGISTRAR_B } from '../core/registrars';
import type { Registry } from '../core/registry';
import type { IetfState } from './state';

const CONTACTS = [
  ['holder1', REGISTRAR_A, 'Example Holder'],
  ['admin1', REGISTRAR_A, 'Example Admin'],
  ['tech1', REGISTRAR_A, 'Example Technician'],
  ['holder2', REGISTRAR_B, 'Other Holder'],
] as const;
const DOMAINS = [
  ['taken.example', REGISTRAR_A, 'holder1', 'Taken-key-1'],
  ['theirs.example', REGISTRAR_B, 'holder2', 'Theirs-key-1'],
] as const;
const ADDRESS = { streets: ['1 Example Street'], city: 'Example City', postcode: '12345', country: 'US' };

export function seed(registry: Registry<IetfState>): IetfState {
  const state: IetfState = { domains: new ObjectStore(lowerCase), contacts: new ObjectStore() };
  for (const [id, sponsor, name] of CONTACTS) {
    state.contacts.add({
      ...registry.newObject(id, sponsor, `Key-${id}`),
      postalInfos: [{ type: 'int', name, address: ADDRESS }],
      email: `${id}@example.com`,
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
    });
  }
  return state;
}
