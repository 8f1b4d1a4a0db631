import type { DsRecord, NameServer } from '../core/delegation';
import type { Request } from '../core/model';
import type { ObjectStore, RegistryObject } from '../core/objects';
import type { Phone, PostalInfo } from '../core/postal';

export interface Domain extends RegistryObject {
  expires: Date;
  registrant?: string;
  contacts: { readonly type?: string; readonly id: string }[];
  nameServers: NameServer[];
  dsRecords: DsRecord[];
}

export interface Disclosure {
  readonly flag: boolean;
  readonly items: readonly { readonly name: string; readonly type?: string }[];
}

export interface Contact extends RegistryObject {
  postalInfos: PostalInfo[];
  voice?: Phone;
  fax?: Phone;
  email: string;
  disclosure?: Disclosure;
}

export interface IetfState {
  readonly domains: ObjectStore<Domain>;
  readonly contacts: ObjectStore<Contact>;
}

export type IetfRequest = Request<IetfState>;

export function roidOf({ serial }: RegistryObject): string {
  return `${serial}-PRACTICE`;
}

export function contactIdsOf({ registrant, contacts }: Domain): string[] {
  return [...(registrant ? [registrant] : []), ...contacts.map(({ id }) => id)];
}
