import { addMonths } from '../core/clock';
import { parentOf } from '../core/hosts';
import { lowerCase, ObjectStore } from '../core/objects';
import { REGISTRAR_A, REGISTRAR_B } from '../core/registrars';
import { phaseFrom } from './deletion';
import { blankDomain } from './domains';
import { newWindow } from './maintenance';
import type { Contact, Domain, IetfRegistry, IetfState } from './state';
import { notifyParties, openTransfer } from './transfers';

const ADDRESS = { streets: ['1 Example Street'], city: 'Example City', postcode: '12345', country: 'US' };
const DS_RECORD = { keyTag: 12345, alg: 13, digestType: 2, digest: '0123456789ABCDEF'.repeat(4) };

export function seed(registry: IetfRegistry): IetfState {
  const state: IetfState = {
    domains: new ObjectStore(lowerCase),
    contacts: new ObjectStore(),
    hosts: new ObjectStore(lowerCase),
    expiredLogins: new WeakMap(),
    isInMaintenance: false,
    windows: [newWindow('planned', registry)],
  };
  seedContacts(state, registry);
  seedDomains(state, registry);
  seedHosts(state, registry);
  return state;
}

function seedContacts({ contacts }: IetfState, registry: IetfRegistry): void {
  const add = (id: string, name: string, sponsor = REGISTRAR_A): Contact =>
    contacts.add({
      ...registry.newObject(id, sponsor, `Key-${id}`),
      kind: 'contact',
      postalInfos: [{ type: 'int', name, address: ADDRESS }],
      email: `${id}@example.com`,
    });
  add('holder1', 'Example Holder');
  add('admin1', 'Example Admin');
  add('tech1', 'Example Technician');
  add('holder2', 'Other Holder', REGISTRAR_B);
  add('spare1', 'Spare Contact');
  add('held1', 'Held Contact').statuses.add('clientDeleteProhibited');
  openTransfer(add('incoming1', 'Incoming Contact', REGISTRAR_B), REGISTRAR_A, 0, registry);
  openTransfer(add('outgoing1', 'Outgoing Contact'), REGISTRAR_B, 0, registry);
}

function seedDomains({ domains }: IetfState, registry: IetfRegistry): void {
  const now = registry.clock.now();
  const add = (label: string, sponsor = REGISTRAR_A, more?: Partial<Domain>): Domain =>
    domains.add({
      ...blankDomain(registry.newObject(`${label.toLowerCase()}.example`, sponsor, `${label}-key-1`)),
      expires: yearAfterLocalDay(now),
      registrant: sponsor === REGISTRAR_A ? 'holder1' : 'holder2',
      nameServers: [{ name: 'ns1.example.net' }, { name: 'ns2.example.net' }],
      ...more,
    });
  add('Taken');
  add('Theirs', REGISTRAR_B);
  add('Spare');
  add('Signed', REGISTRAR_A, { dnssec: { records: [DS_RECORD], keys: [] }, contacts: [{ type: 'tech', id: 'tech1' }] });
  add('Held').statuses.add('clientDeleteProhibited');
  add('Deleted').deletion = phaseFrom('redemptionPeriod', now);
  add('Restoring').deletion = phaseFrom('pendingRestore', now);
  openTransfer(add('Incoming', REGISTRAR_B), REGISTRAR_A, 12, registry);
  const outgoing = add('Outgoing');
  openTransfer(outgoing, REGISTRAR_B, 12, registry);
  notifyParties(outgoing, registry);
}

/** The renew snippet counts from the day on the user's own calendar, which need not be the day in UTC. */
function yearAfterLocalDay(now: Date): Date {
  const sameDay = new Date(now);
  sameDay.setUTCFullYear(now.getFullYear(), now.getMonth(), now.getDate());
  return addMonths(sameDay, 12);
}

function seedHosts({ hosts, domains }: IetfState, registry: IetfRegistry): void {
  const add = (name: string, address?: string, ...statuses: string[]): void => {
    hosts.add({
      ...registry.newObject(name, REGISTRAR_A),
      kind: 'host',
      superordinate: parentOf(name, domains),
      addresses: address ? [{ ip: 'v4', address }] : [],
      statuses: new Set(statuses),
    });
  };
  for (const label of ['ns1', 'ns2', 'ns3']) add(`${label}.example.net`);
  add('ns1.taken.example', '192.0.2.1');
  add('ns1.held.example', '192.0.2.2', 'clientDeleteProhibited');
}
