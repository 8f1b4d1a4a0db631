import type { XmlElement } from '../../xml/element';
import { libraries } from '../../xml/libraries';
import { tag, type Markup } from '../../xml/markup';
import { mappingOf } from '../envelope';
import type { ObjectKey } from '../queries';
import { dataAttributes } from '../replies/entries';
import { keyOf, truthOf } from '../replies/words';

/** An object as an info answer shows it. */
export interface ObjectInfo {
  readonly key: ObjectKey;
  /** Its `infData`. */
  readonly data: XmlElement;
  readonly extensions: readonly XmlElement[];
}

const HOST_NAMES = /^(?:hostObj|hostName|ns)$/;
const NUMBERS = /^(?:keyTag|alg|digestType|flags|protocol|maxSigLife|reportlevel)$/;
const SWITCHES = /^(?:autorenew|registrylock|individual|consentForPublishing|publish|is[fF]innish)$/;

/** Undefined for anything but a successful info answer. */
export function readObjectInfo(root: XmlElement | undefined): ObjectInfo | undefined {
  const response = root?.child('response');
  const data = response?.child('resData', 'infData');
  if (!response || !data || Number(response.child('result')?.attributeValue('code')) >= 2000) return undefined;
  return { key: keyOf(data), data, extensions: response.all('extension').flatMap(({ children }) => children) };
}

/** `ns/hostObj` starts at the `infData`, and `secDNS:infData/dsData` in the extension. `postalInfo[loc]` picks a type. */
export function elementsAt({ data, extensions }: ObjectInfo, path: string): XmlElement[] {
  const [first = '', ...rest] = path.split('/');
  const isExtension = first.includes(':');
  let found = isExtension
    ? extensions.filter(({ namespace, local }) => `${mappingOf(namespace)}:${local}` === first)
    : [data];
  for (const step of isExtension ? rest : [first, ...rest]) {
    const [local = '', type] = step.split(/[[\]]/);
    found = found
      .flatMap((parent) => parent.all(local))
      .filter((child) => !type || child.attributeValue('type') === type);
  }
  return found;
}

export function leavesOf(element: XmlElement): XmlElement[] {
  return element.descendants(undefined, [element]).filter(({ children, value }) => !children[0] && value !== '');
}

/** One spelling for values that mean the same, and the one that registries tend to show. */
export function canonicalValue({ local, namespace, value }: XmlElement): string {
  if (HOST_NAMES.test(local) || (local === 'name' && mappingOf(namespace) !== 'contact'))
    return value.toLowerCase().replace(/\.$/, '');
  if (/addr$/i.test(local) && libraries.net().isIPv6(value) && !value.includes('%'))
    return new URL(`http://[${value}]`).hostname.slice(1, -1);
  if (NUMBERS.test(local) && /^\d+$/.test(value)) return String(Number(value));
  if (SWITCHES.test(local)) return String(truthOf(value) ?? value);
  if (local === 'digest') return value.toUpperCase();
  return value.replace(/\s+/g, local === 'pubKey' ? '' : ' ');
}

/** The same for two elements that say the same. An empty child says nothing, and only streets have an order. */
export function essenceOf(element: XmlElement, canonical = canonicalValue): string {
  const attributes = dataAttributes(element).filter(({ name }) => name !== 'ip');
  const children = element.children.filter((child) => leavesOf(child)[0]);
  const parts = children.map(
    (child) =>
      `${child.local === 'street' ? children.filter(({ local }) => local === 'street').indexOf(child) : ''}${essenceOf(child, canonical)}`,
  );
  return JSON.stringify([
    element.local.toLowerCase(),
    attributes.map(({ name, value }) => `${name}=${value}`).sort(),
    canonical(element),
    parts.sort(),
  ]);
}

/** For a command: in its usual prefix, and without empty children. */
export function copyOf(element: XmlElement, prefix: string): Markup {
  const attributes = Object.fromEntries(dataAttributes(element).map(({ name, value }) => [name, value]));
  const children = element.children.filter((child) => element.local === 'disclose' || leavesOf(child)[0]);
  return tag(
    `${prefix}:${element.local}`,
    element.value,
    children.map((child) => copyOf(child, prefix)),
  ).with(attributes);
}
