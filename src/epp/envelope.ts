import type { XmlElement } from '../xml/element';

/** The parts of a frame that a client sends. */
export interface Command {
  readonly root: XmlElement;
  /** `<create>`, `<login>`, `<hello>`, or the child of a top-level `<extension>` such as `<fred:extcommand>`. */
  readonly verb: XmlElement;
  /** The verb's first child in another namespace, such as `<domain:create>`. */
  readonly payload: XmlElement | undefined;
  /** The kind of object that the payload is about: `domain`, `contact`, `nsset`… */
  readonly object: string | undefined;
  /** The children of the command's `<extension>`. */
  readonly extensions: readonly XmlElement[];
}

const VERSION = /^-\d[\d.]{0,9}$/;
const BESIDE_THE_VERB = new Set(['extension', 'clTRID', 'svTRID']);

/** A response or a greeting: the registry's word. */
export function isReply(root: XmlElement): boolean {
  return root.child('response') !== undefined || root.child('greeting') !== undefined;
}

export function readCommand(root: XmlElement): Command | undefined {
  const command = root.child('command');
  const verb = command
    ? command.children.find((child) => !BESIDE_THE_VERB.has(child.local))
    : (root.child('hello') ?? root.child('extension')?.children[0]);
  if (!verb) return undefined;
  const payload = verb.children.find((child) => child.namespace !== verb.namespace);
  const extensions = command?.child('extension')?.children ?? [];
  return { root, verb, payload, object: payload && mappingOf(payload.namespace), extensions };
}

/** What a namespace is about, without its owner and version: `domain` for `urn:ietf:params:xml:ns:domain-1.0`. */
export function mappingOf(namespace: string): string {
  const last = namespace.slice(Math.max(namespace.lastIndexOf('/'), namespace.lastIndexOf(':')) + 1);
  const dash = last.lastIndexOf('-');
  return dash >= 0 && VERSION.test(last.slice(dash)) ? last.slice(0, dash) : last;
}

/** The domain and host names that a frame is about. */
export function objectNames(root: XmlElement): string[] {
  return root
    .descendants('name')
    .filter((name) => mappingOf(name.namespace) !== 'contact')
    .map((name) => name.value.toLowerCase());
}

/** The namespaces that a login asks for, or a greeting offers. */
export function serviceUris(root: XmlElement): string[] {
  const services = root.child('command', 'login', 'svcs') ?? root.child('greeting', 'svcMenu');
  return services ? [...services.all('objURI'), ...services.all('svcExtension', 'extURI')].map((uri) => uri.value) : [];
}

export function monthsOf(period: XmlElement): number {
  return Number(period.value) * (period.attributeValue('unit') === 'm' ? 1 : 12);
}

export function holdsNameUnder(zone: RegExp, elements: readonly XmlElement[]): boolean {
  return elements.some(
    (name) => name.local === 'name' && zone.test(name.value) && mappingOf(name.namespace) !== 'contact',
  );
}
