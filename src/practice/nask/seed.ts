import { tag } from '../../xml/markup';
import { addDays, addMonths } from '../core/clock';
import { lowerCase, ObjectStore } from '../core/objects';
import { REGISTRAR_A, REGISTRAR_B, REGISTRAR_IDS } from '../core/registrars';
import { newPayment } from './billing';
import { generationOf } from './generations';
import { listContacts, listDomains, type Lister } from './listings';
import { tell } from './messages';
import { FIRST_PAGE, nextReportId, settle } from './reports';
import type { Contact, Domain, Future, NaskRegistry, NaskState, Report } from './state';
import { DAYS } from './timings';
import { startTransfer } from './transfer-steps';

const ADDRESS = { streets: ['Przykładowa 1'], city: 'Warszawa', postcode: '00-001', country: 'PL' };
const DS_RECORD = { keyTag: 12345, alg: 13, digestType: 2, digest: '0123456789ABCDEF'.repeat(4) };
const HELD = 'clientDeleteProhibited';

export function seed(registry: NaskRegistry): NaskState {
  const now = registry.clock.now();
  const state: NaskState = {
    domains: new ObjectStore(lowerCase),
    contacts: new ObjectStore(),
    hosts: new ObjectStore(lowerCase),
    futures: new ObjectStore(lowerCase),
    reports: new Map(),
    payments: [],
    passwordExpiries: new Map(REGISTRAR_IDS.map((id) => [id, addDays(now, DAYS.password)])),
    isInMaintenance: false,
  };
  new Seeder(registry, state).fill();
  return state;
}

class Seeder {
  /** Snippets work their dates out from the user's own day, which need not be UTC's. */
  private readonly today: Date;

  constructor(
    private readonly registry: NaskRegistry,
    private readonly state: NaskState,
  ) {
    const now = registry.clock.now();
    this.today = new Date(now);
    this.today.setUTCFullYear(now.getFullYear(), now.getMonth(), now.getDate());
  }

  fill(): void {
    const { registry, state } = this;
    // The snippets name roids, which follow from the order of these five.
    this.contact('holder1', REGISTRAR_A, 'Example Holder');
    this.contact('tech1', REGISTRAR_A, 'Example Technician');
    const otherHolder = this.contact('holder2', REGISTRAR_B, 'Other Holder');
    this.domain('taken', REGISTRAR_A);
    this.domain('theirs', REGISTRAR_B);
    this.ownObjects();
    this.future('signed.pl', REGISTRAR_B, 'Theirs-future-1');
    this.incomingObjects(otherHolder);
    for (const { id, credit } of registry.registrars.values()) state.payments.push(newPayment(registry, id, credit));
    this.firstMessage();
  }

  private ownObjects(): void {
    const now = this.registry.clock.now();
    this.contact('spare1', REGISTRAR_A, 'Spare Contact');
    this.contact('held1', REGISTRAR_A, 'Held Contact').statuses.add(HELD);
    this.domain('spare', REGISTRAR_A);
    this.domain('signed', REGISTRAR_A, { dsRecords: [DS_RECORD] });
    this.domain('held', REGISTRAR_A, { statuses: new Set([HELD, 'clientRenewProhibited']) });
    this.domain('blocked', REGISTRAR_A, {
      state: 'BLOCKED',
      created: addMonths(this.today, -12),
      expires: this.today,
      stateEnds: addDays(now, DAYS.BLOCKED),
    });
    this.domain('reserved', REGISTRAR_A, {
      state: 'RESERVED',
      expires: addDays(now, DAYS.booking),
      registrant: undefined,
      nameServers: [],
    });
    for (const label of ['ns1', 'ns2', 'ns3']) this.host(`${label}.example.net`);
    this.host('ns1.taken.pl', '192.0.2.1');
    this.host('ns1.held.pl', '192.0.2.10').add(HELD);
    this.future('taken.pl', REGISTRAR_A, 'Taken-future-1');
  }

  private incomingObjects(holder: Contact): void {
    const { registry } = this;
    startTransfer('domain', this.domain('incoming', REGISTRAR_B), REGISTRAR_A, holder, registry);
    startTransfer(
      'future',
      this.future('incoming.pl', REGISTRAR_B, 'Incoming-future-1'),
      REGISTRAR_A,
      holder,
      registry,
    );
    if (!generationOf(registry.dialect).transfersContacts) return;
    const contact = this.contact('incoming1', REGISTRAR_B, 'Incoming Contact');
    startTransfer('contact', contact, REGISTRAR_A, contact, registry);
  }

  private firstMessage(): void {
    const { registry } = this;
    if (generationOf(registry.dialect).reportsAtOnce) {
      const name = tag('extdom:name', 'blocked.pl');
      tell(registry, REGISTRAR_A, 'A domain was not renewed', 'extdom:pollDomainAutoRenewFailed', name);
      return;
    }
    settle(this.report(listDomains), 'SUCCESS', registry);
    this.report(listContacts);
  }

  private contact(id: string, sponsor: string, name: string): Contact {
    return this.state.contacts.add({
      ...this.registry.newObject(id, sponsor, `Key-${id}`),
      postalInfos: [{ type: 'loc', name, address: ADDRESS }],
      email: `${id}@example.com`,
      isIndividual: true,
      consentsToPublishing: false,
    });
  }

  private domain(label: string, sponsor: string, differences: Partial<Domain> = {}): Domain {
    const authInfo = `${label.charAt(0).toUpperCase()}${label.slice(1)}-key-1`;
    return this.state.domains.add({
      ...this.registry.newObject(`${label}.pl`, sponsor, authInfo),
      state: 'REGISTERED',
      expires: addMonths(this.today, 12),
      registrant: holderOf(sponsor),
      contacts: [],
      nameServers: ['ns1.example.net', 'ns2.example.net'],
      dsRecords: [],
      ...differences,
    });
  }

  /** Returns its statuses. */
  private host(name: string, address?: string): Set<string> {
    const addresses = address ? [{ ip: 'v4', address }] : [];
    return this.state.hosts.add({ ...this.registry.newObject(name, REGISTRAR_A), addresses }).statuses;
  }

  private future(name: string, sponsor: string, authInfo: string): Future {
    const object = this.registry.newObject(name, sponsor, authInfo);
    return this.state.futures.add({ ...object, registrant: holderOf(sponsor), expires: addMonths(this.today, 12) });
  }

  private report(list: Lister): Report {
    const { registry, state } = this;
    const listing = list(state, registry.registrar(REGISTRAR_A));
    const due = addDays(registry.clock.now(), 1);
    const report = { id: nextReportId(registry), owner: REGISTRAR_A, listing, page: FIRST_PAGE, isReady: false, due };
    state.reports.set(report.id, report);
    return report;
  }
}

function holderOf(sponsor: string): string {
  return sponsor === REGISTRAR_A ? 'holder1' : 'holder2';
}
