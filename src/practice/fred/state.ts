import type { Request } from '../core/model';
import type { ObjectStore, RegistryObject } from '../core/objects';
import type { Address, Phone, PostalInfo } from '../core/postal';

export interface Domain extends RegistryObject {
  expires: Date;
  registrant: string;
  admins: string[];
  nsset?: string;
  keyset?: string;
  /** ENUM domains only: the day, as `YYYY-MM-DD`, until which the number is validated. */
  validatedUntil?: string;
}

export interface Contact extends RegistryObject {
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

/** An nsset or a keyset, as far as a domain needs to know it. */
export interface TechnicalSet extends RegistryObject {
  techs: string[];
}

export interface FredState {
  readonly domains: ObjectStore<Domain>;
  readonly contacts: ObjectStore<Contact>;
  readonly nssets: ObjectStore<TechnicalSet>;
  readonly keysets: ObjectStore<TechnicalSet>;
}

export type FredRequest = Request<FredState>;

export function roidOf(kind: 'D' | 'C' | 'N' | 'K', { serial }: RegistryObject): string {
  return `${kind}${String(serial).padStart(10, '0')}-CZ`;
}

export function contactIdsOf({ registrant, admins }: Domain): string[] {
  return [registrant, ...admins];
}
