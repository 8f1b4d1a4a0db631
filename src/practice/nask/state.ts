import type { DsRecord } from '../core/delegation';
import type { Request } from '../core/model';
import type { ObjectStore, RegistryObject } from '../core/objects';
import type { Phone, PostalInfo } from '../core/postal';

export interface Domain extends RegistryObject {
  expires: Date;
  registrant: string;
  contacts: { readonly type?: string; readonly id: string }[];
  nameServers: string[];
  dsRecords: DsRecord[];
}

export interface Contact extends RegistryObject {
  postalInfos: PostalInfo[];
  voice?: Phone;
  fax?: Phone;
  email: string;
  isIndividual: boolean;
  consentsToPublishing: boolean;
}

export interface NaskState {
  readonly domains: ObjectStore<Domain>;
  readonly contacts: ObjectStore<Contact>;
}

export type NaskRequest = Request<NaskState>;

export function roidOf({ serial }: RegistryObject): string {
  return `${100_000 + serial}-NASK`;
}

export function usesContact({ registrant, contacts }: Domain, contact: Contact): boolean {
  return registrant === contact.id || contacts.some(({ id }) => id === contact.id);
}
