import type { FredRelease } from '../../epp/practice-controls';
import type { Request } from '../core/model';
import type { ObjectStore, RegistryObject } from '../core/objects';
import type { Address, Phone, PostalInfo } from '../core/postal';
import type { Registry } from '../core/registry';

// Days are `YYYY-MM-DD` in Prague, so they compare as text.

export const KINDS = ['domain', 'contact', 'nsset', 'keyset'] as const;
export type Kind = (typeof KINDS)[number];
export const ZONES = ['0.2.4.e164.arpa', 'cz'] as const;
export type Zone = (typeof ZONES)[number];
/** The registry's own staff act under this id. */
export const SYSTEM_REGISTRAR = 'REG-SYSTEM';

export interface Common<K extends Kind> extends RegistryObject {
  readonly kind: K;
  /** The authInfos in force, by who set them. */
  readonly keys: Map<string, { readonly value: string; readonly lapses?: string }>;
  /** The last day on which it was changed, or was linked. */
  lastUsed: string;
}

export interface Domain extends Common<'domain'> {
  expires: string;
  registrant: string;
  admins: string[];
  nsset?: string;
  keyset?: string;
  /** ENUM domains only. */
  validation?: { readonly until: string; readonly isPublished: boolean; stepsTaken: number };
  /** How many steps of expiry have been announced. */
  stepsTaken: number;
}

export interface Contact extends Common<'contact'> {
  postalInfo: PostalInfo;
  mailingAddress?: Address;
  voice?: Phone;
  fax?: Phone;
  email: string;
  notifyEmail?: string;
  vat?: string;
  ident?: { readonly type?: string; readonly value: string };
  /** The local names of the items that are public. */
  disclosed: string[];
}

export interface NameServer {
  readonly name: string;
  readonly addresses: readonly string[];
}

export interface Nsset extends Common<'nsset'> {
  servers: NameServer[];
  techs: string[];
  reportLevel: number;
}

export interface DnsKey {
  readonly flags: number;
  readonly protocol: number;
  readonly alg: number;
  readonly pubKey: string;
}

export interface Keyset extends Common<'keyset'> {
  dnsKeys: DnsKey[];
  techs: string[];
}

export type FredObject = Domain | Contact | Nsset | Keyset;

/** What FRED keeps for a registrar beside its .cz credit and its queue. */
export interface Account {
  enumCredit: number;
  requestsThisMonth: number;
  /** What `getResults` has yet to hand out. */
  results: string[];
  /** The ids of the messages that lapse unread, with the day if it is fixed yet. */
  readonly perishable: Map<string, string | undefined>;
}

export interface Auction {
  /** The day on which anyone can register the name. */
  readonly freeOn: string;
  readonly winner?: string;
}

export interface FredState {
  release: FredRelease;
  /** By name. */
  readonly auctions: Map<string, Auction>;
  readonly domain: ObjectStore<Domain>;
  readonly contact: ObjectStore<Contact>;
  readonly nsset: ObjectStore<Nsset>;
  readonly keyset: ObjectStore<Keyset>;
  /** The day on which a deleted handle, as `contact:ID`, is free again. */
  readonly protectedUntil: Map<string, string>;
  readonly accounts: Map<string, Account>;
  today: string;
}

export type FredRegistry = Registry<FredState>;
export type FredRequest = Request<FredState>;

export function storeOf(state: FredState, kind: Kind): ObjectStore<FredObject> {
  return state[kind];
}

export function accountOf({ accounts }: FredState, registrarId: string): Account {
  const account = accounts.get(registrarId);
  if (!account) throw new Error(`There is no account ${registrarId}.`);
  return account;
}

export function newObject<K extends Kind>(
  registry: FredRegistry,
  { today }: FredState,
  kind: K,
  id: string,
  sponsor: string,
): Common<K> {
  return { ...registry.newObject(id, sponsor), kind, keys: new Map(), lastUsed: today };
}

export function zoneOf(name: string): Zone | undefined {
  return ZONES.find((zone) => name.endsWith(`.${zone}`));
}

/** The element that names an object of this kind. */
export function keyName(kind: Kind): 'name' | 'id' {
  return kind === 'domain' ? 'name' : 'id';
}
