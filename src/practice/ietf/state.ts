import type { DsRecord, NameServer } from '../core/delegation';
import type { Host as PlainHost } from '../core/hosts';
import type { Login } from '../core/login';
import type { Request } from '../core/model';
import type { ObjectStore, RegistryObject } from '../core/objects';
import type { Phone, PostalInfo } from '../core/postal';
import type { Registry } from '../core/registry';

export type TransferOutcome =
  'clientApproved' | 'clientCancelled' | 'clientRejected' | 'serverApproved' | 'serverCancelled';

export interface Transfer {
  readonly status: 'pending' | TransferOutcome;
  readonly gaining: string;
  readonly losing: string;
  readonly requested: Date;
  /** The deadline while it is pending, and afterwards when it ended. */
  readonly acted: Date;
  /** What it adds to a domain's registration. */
  readonly months: number;
  readonly expires?: Date;
}

/** While it lasts, deleting the domain takes back the months that were added and refunds them. */
export interface Grace {
  readonly status: 'addPeriod' | 'renewPeriod' | 'autoRenewPeriod' | 'transferPeriod';
  readonly until: Date;
  readonly months: number;
}

export interface Deletion {
  readonly phase: 'redemptionPeriod' | 'pendingRestore' | 'pendingDelete';
  readonly until: Date;
  /** The command that answered 1001, if a command deleted the domain. */
  readonly transaction?: { readonly clientId?: string; readonly serverId: string };
}

export interface ContactRole {
  readonly type?: string;
  readonly id: string;
}

export type DnsKey = Readonly<Record<'flags' | 'protocol' | 'alg' | 'pubKey', string | number>>;

/** One of the two lists is empty. */
export interface Dnssec {
  readonly records: readonly DsRecord[];
  readonly keys: readonly DnsKey[];
  readonly maxSigLife?: string;
}

export interface Domain extends RegistryObject {
  readonly kind: 'domain';
  expires: Date;
  registrant?: string;
  contacts: ContactRole[];
  nameServers: NameServer[];
  dnssec: Dnssec;
  graces: Grace[];
  deletion?: Deletion;
  /** The pending or the latest one. */
  transfer?: Transfer;
}

export interface Disclosure {
  readonly flag: boolean;
  readonly items: readonly { readonly name: string; readonly type?: string }[];
}

export interface Contact extends RegistryObject {
  readonly kind: 'contact';
  postalInfos: PostalInfo[];
  voice?: Phone;
  fax?: Phone;
  email: string;
  disclosure?: Disclosure;
  transfer?: Transfer;
}

export interface Host extends PlainHost {
  readonly kind: 'host';
  /** An external host has none. */
  readonly superordinate?: Domain;
}

export type Transferable = Domain | Contact;
export type IetfObject = Transferable | Host;

export interface IetfState {
  readonly domains: ObjectStore<Domain>;
  readonly contacts: ObjectStore<Contact>;
  readonly hosts: ObjectStore<Host>;
  /** Why each of these logins has run out. */
  readonly expiredLogins: WeakMap<Login, string>;
  isInMaintenance: boolean;
  /** Oldest first. */
  windows: MaintenanceWindow[];
}

export interface MaintenanceWindow {
  readonly id: string;
  readonly reason: 'planned' | 'emergency';
  readonly announced: Date;
  readonly start: Date;
  end: Date;
}

export type IetfRequest = Request<IetfState>;
export type IetfRegistry = Registry<IetfState>;

export function roidOf({ serial }: RegistryObject): string {
  return `${serial}-PRACTICE`;
}

export function serverTransactionId(serial: number): string {
  return `PRACTICE-${serial}`;
}

export function contactIdsOf({ registrant, contacts }: Domain): string[] {
  return [...(registrant ? [registrant] : []), ...contacts.map(({ id }) => id)];
}

export function subordinatesOf(domain: Domain, { hosts }: IetfState): Host[] {
  return hosts.all().filter(({ superordinate }) => superordinate === domain);
}

export function isHostObject(server: NameServer, host: Host): boolean {
  return !server.addresses && server.name === host.id;
}

export function domainsUsing(object: Contact | Host, { domains }: IetfState): Domain[] {
  return domains
    .all()
    .filter((domain) =>
      object.kind === 'contact'
        ? contactIdsOf(domain).includes(object.id)
        : domain.nameServers.some((server) => isHostObject(server, object)),
    );
}

/** A subordinate host is transferred with its domain. */
export function pendingStatusOf(object: IetfObject): 'pendingDelete' | 'pendingTransfer' | undefined {
  if (object.kind === 'domain' && object.deletion) return 'pendingDelete';
  const transfer = object.kind === 'host' ? object.superordinate?.transfer : object.transfer;
  return transfer?.status === 'pending' ? 'pendingTransfer' : undefined;
}
