import type { Content } from '../../xml/markup';
import type { DsRecord } from '../core/delegation';
import type { Host } from '../core/hosts';
import type { Request } from '../core/model';
import type { ObjectStore, RegistryObject } from '../core/objects';
import type { Address, Phone } from '../core/postal';
import type { Registry } from '../core/registry';

export const ROLE = { reseller: 3, technical: 4, holder: 5 } as const;
export const PERSON = 0;

/** The fields of `postalInfo` before the address, in the order of an answer. */
export const NAME_FIELDS = ['firstname', 'lastname', 'name', 'org', 'birthDate', 'identity', 'registernumber'] as const;
export type NameField = (typeof NAME_FIELDS)[number];

export interface Key {
  readonly value: string;
  readonly expires: Date;
}

export interface RegistryLock {
  readonly numbers: readonly string[];
  key?: Key;
}

export interface SignerRecord extends DsRecord {
  /** Only ever given back. */
  readonly keyData?: Content;
}

export interface Domain extends RegistryObject {
  expires: Date;
  registrant: string;
  technicalContacts: string[];
  nameServers: string[];
  dsRecords: SignerRecord[];
  transferKey?: Key;
  holderKey?: Key;
  lock?: RegistryLock;
  /** While it is on: the last thing that the registrar was told about the coming renewal. */
  autoRenewal?: { told?: 'due' | 'unpaid' };
  scheduledDeletion?: Date;
  grace?: { readonly cause: 'deleted' | 'expired'; readonly ends: Date };
}

export interface ContactDetails {
  readonly role: number;
  type: number;
  isFinnish: boolean;
  names: Partial<Record<NameField, string>>;
  address: Address;
  voice?: Phone;
  email?: string;
  legalEmail?: string;
  disclosesEmail: boolean;
}

export interface Contact extends RegistryObject, ContactDetails {}

export interface FicoraState {
  readonly domains: ObjectStore<Domain>;
  readonly contacts: ObjectStore<Contact>;
  readonly hosts: ObjectStore<Host>;
  isUnderMaintenance: boolean;
}

export type FicoraRegistry = Registry<FicoraState>;
export type FicoraRequest = Request<FicoraState>;
