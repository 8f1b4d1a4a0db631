import type { Markup } from '../../xml/markup';
import type { DsRecord } from '../core/delegation';
import type { Host } from '../core/hosts';
import type { Request } from '../core/model';
import type { ObjectStore, RegistryObject } from '../core/objects';
import type { Phone, PostalInfo } from '../core/postal';
import type { Registry } from '../core/registry';

export type DomainState =
  'REGISTERED' | 'EXPIRED' | 'BLOCKED' | 'DELETE_BLOCKED' | 'RESERVED' | 'BOOK_BLOCKED' | 'TASTED' | 'TASTED_BLOCKED';

export interface Transfer {
  status: 'pending' | 'clientApproved' | 'clientCancelled' | 'serverCancelled';
  readonly requester: string;
  readonly requested: Date;
  /** The contact who is asked to confirm it. */
  readonly confirmer: string;
  readonly link: string;
  /** The deadline, while it is pending. */
  ends: Date;
}

export interface Transferable extends RegistryObject {
  /** The latest, whatever became of it. */
  transfer?: Transfer;
  registrant?: string;
}

export interface DomainContact {
  readonly type?: string;
  readonly id: string;
}

export interface Domain extends Transferable {
  state: DomainState;
  /** The end of the paid period, or of a reservation or tasting. */
  expires: Date;
  /** When a state that follows the expiry or a delete runs out. */
  stateEnds?: Date;
  /** The start of a period that was paid for ahead. Until then, there is no other renewal. */
  nextPeriodStarts?: Date;
  /** The expiry that the registrar was last warned of. */
  announcedExpiry?: Date;
  contacts: DomainContact[];
  nameServers: string[];
  dsRecords: DsRecord[];
  /** What a reservation or tasting said, for the create that completes it. */
  order?: { readonly months?: number; readonly hasReason: boolean };
  measures?: Set<'blockade' | 'lock'>;
}

export interface Future extends Transferable {
  expires: Date;
  registrant: string;
}

export interface ContactData {
  postalInfos: PostalInfo[];
  voice?: Phone;
  fax?: Phone;
  email: string;
  isIndividual: boolean;
  consentsToPublishing: boolean;
}

export interface Contact extends Transferable, ContactData {
  /** The starting contacts have none, and are never purged. */
  lastUsed?: Date;
}

export interface Page {
  readonly offset: number;
  readonly limit: number;
}

export interface Listing {
  /** Such as `domDataRsp`. */
  readonly name: string;
  readonly rows: readonly Markup[];
}

export interface Report {
  readonly id: string;
  readonly owner: string;
  readonly listing: Listing;
  readonly page: Page;
  isReady: boolean;
  /** When it will be ready, and after that when it is thrown away. */
  due: Date;
}

export interface Payment extends RegistryObject {
  /** Net, in hundredths. */
  readonly amount: number;
}

export interface NaskState {
  readonly domains: ObjectStore<Domain>;
  readonly contacts: ObjectStore<Contact>;
  readonly hosts: ObjectStore<Host>;
  readonly futures: ObjectStore<Future>;
  readonly reports: Map<string, Report>;
  readonly payments: Payment[];
  /** By registrar. */
  readonly passwordExpiries: Map<string, Date>;
  isInMaintenance: boolean;
}

export type NaskRequest = Request<NaskState>;
export type NaskRegistry = Registry<NaskState>;

export function roidOf({ serial }: RegistryObject): string {
  return `${100_000 + serial}-NASK`;
}

export function stateEndOf({ stateEnds, expires }: Domain): Date {
  return stateEnds ?? expires;
}

export function isPendingTransfer({ transfer }: Transferable): boolean {
  return transfer?.status === 'pending';
}

export function linkedContactIds({ domains, futures }: NaskState): Set<string | undefined> {
  return new Set([
    ...domains.all().flatMap(({ registrant, contacts }) => [registrant, ...contacts.map(({ id }) => id)]),
    ...futures.all().map(({ registrant }) => registrant),
  ]);
}
