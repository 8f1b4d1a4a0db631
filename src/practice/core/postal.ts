import type { XmlElement } from '../../xml/element';
import { optionalTag, tag, type Content, type Markup } from '../../xml/markup';
import { required, textOf } from './fields';

export interface Address {
  readonly streets: readonly string[];
  readonly city: string;
  readonly province?: string;
  readonly postcode?: string;
  readonly country: string;
}

export interface PostalInfo {
  readonly type?: string;
  readonly name: string;
  readonly organisation?: string;
  readonly address: Address;
}

export interface Phone {
  readonly number: string;
  readonly extension?: string;
}

export function readAddress(addr: XmlElement): Address {
  return {
    streets: addr.all('street').flatMap(({ value }) => value || []),
    city: required(addr, 'city').value,
    province: textOf(addr, 'sp'),
    postcode: textOf(addr, 'pc'),
    country: required(addr, 'cc').value,
  };
}

export function addressTag(address: Address, prefix = 'contact'): Markup {
  return tag(
    `${prefix}:addr`,
    address.streets.map((street) => tag(`${prefix}:street`, street)),
    tag(`${prefix}:city`, address.city),
    optionalTag(`${prefix}:sp`, address.province),
    optionalTag(`${prefix}:pc`, address.postcode),
    tag(`${prefix}:cc`, address.country),
  );
}

export function readPostalInfo(postalInfo: XmlElement): PostalInfo {
  return {
    type: postalInfo.attributeValue('type'),
    name: required(postalInfo, 'name').value,
    organisation: textOf(postalInfo, 'org'),
    address: readAddress(required(postalInfo, 'addr')),
  };
}

export function postalInfoTag({ type, name, organisation, address }: PostalInfo): Markup {
  const content = [tag('contact:name', name), optionalTag('contact:org', organisation), addressTag(address)];
  return tag('contact:postalInfo', content).with({ type });
}

export function readPhone(phone: XmlElement | undefined): Phone | undefined {
  return phone?.value ? { number: phone.value, extension: phone.attributeValue('x') } : undefined;
}

export function phoneTag(name: string, phone: Phone | undefined): Content {
  return phone && tag(name, phone.number).with({ x: phone.extension });
}
