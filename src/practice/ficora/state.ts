import type { DsRecord, NameServer } from '../core/delegation';
import type { Request } from '../core/model';
import type { ObjectStore, RegistryObject } from '../core/objects';
import type { Address } from '../core/postal';

export const ROLE = { reseller: 3, technical: 4, holder: 5 } as const;
export const PERSON = 0;

/** The fields of `postalInfo` before the address, in the order of an answer. */
export const NAME_FIELDS = ['firstname', 'lastname', 'name', 'org', 'birthDate', 'identity', 'registernumber'] as const;

export interface Domain extends RegistryObject {
  expires: Date;
  registrant: string;
  contacts: { readonly type?: string; readonly id: string }[];
  nameServers: NameServer[];
  dsRecords: DsRecord[];
  isLocked: boolean;
  renewsItself: boolean;
}

export interface Contact extends RegistryObject {
  readonly role: number;
  type: number;
  isFinnish: boolean;
  names: Partial<Record<(typeof NAME_FIELDS)[number], string>>;
  address: Address;
  voice?: string;
  email?: string;
  legalEmail?: string;
  disclosesEmail: boolean;
}

export interface FicoraState {
  readonly domains: ObjectStore<Domain>;
  readonly contacts: ObjectStore<Contact>;
}

export type FicoraRequest = Request<FicoraState>;
