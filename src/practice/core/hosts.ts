import ipaddr from 'ipaddr.js';
import type { XmlElement } from '../../xml/element';
import { tag, type Content } from '../../xml/markup';
import { changedList, type ListChange } from './access';
import type { ObjectStore, RegistryObject } from './objects';

export interface HostAddress {
  readonly ip: string;
  readonly address: string;
}

export interface Host extends RegistryObject {
  addresses: HostAddress[];
}

export function readAddress(addr: XmlElement): HostAddress {
  return { ip: addr.attributeValue('ip') ?? 'v4', address: addr.value };
}

export function addressTags({ addresses }: Host): Content {
  return addresses.map(({ ip, address }) => tag('host:addr', address).with({ ip }));
}

/** One IPv6 address has many spellings. */
export function canonicalAddress(address: string): string {
  return ipaddr.isValid(address) ? ipaddr.parse(address).toNormalizedString() : address;
}

export function newAddresses(create: XmlElement, refusal?: ListChange<HostAddress>['refusal']): HostAddress[] {
  return changedList([], {
    add: create.all('addr'),
    rem: [],
    read: readAddress,
    keyOf: ({ address }) => canonicalAddress(address),
    refusal,
  });
}

export function changedAddresses(
  host: Host,
  update: XmlElement,
  refusal?: ListChange<HostAddress>['refusal'],
): HostAddress[] {
  const [add, rem] = [update.all('add', 'addr'), update.all('rem', 'addr')];
  return changedList(host.addresses, {
    add,
    rem,
    read: readAddress,
    keyOf: ({ address }) => canonicalAddress(address),
    refusal,
  });
}

/** The registered domain that a host lies under. */
export function parentOf<Domain extends RegistryObject>(
  hostName: string,
  domains: ObjectStore<Domain>,
): Domain | undefined {
  const labels = hostName.split('.');
  return labels.map((_label, index) => domains.find(labels.slice(index).join('.'))).find(Boolean);
}
