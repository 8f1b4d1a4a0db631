import type { Fix, Severity, Span } from '../text/finding';
import type { XmlAttribute, XmlElement } from '../xml/element';
import type { Dialect } from './dialect';
import type { Command } from './envelope';

/** Something that a registry refuses and its schema cannot say. Rules see commands only, never responses. */
export interface Rule {
  /** Public: configurations name it. */
  readonly code: `rule/${string}`;
  /** What must hold, in one line. */
  readonly title: string;
  /** The worst that it reports; a violation may say less. */
  readonly severity: Severity;
  /** Markdown for docs/rules.md: what the registry does, why, and what of it is inferred. */
  readonly explanation: string;
  /** It objects to an element for being there, whatever it holds, so completion does not offer that element. */
  readonly refusesPresence?: true;
  /** It has nothing to say about a frame that lacks all of these local names, and is not asked. */
  readonly about?: readonly string[];
  /** The command may be half typed, or break its schema. */
  check(command: RuleSubject): Iterable<Violation>;
}

export interface RuleSubject extends Command {
  readonly dialect: Dialect;
  readonly now: Date;
  /** Those that the profile says its registry serves, in lower case and without a dot at either end. */
  readonly zones?: readonly string[];
  /** The size of the frame as it is sent. */
  byteLength(): number;
}

export interface Violation {
  readonly element: XmlElement;
  /** The element or attribute whose value is at fault, if it is about a value. */
  readonly holder?: XmlElement | XmlAttribute;
  readonly span: Span;
  readonly message: string;
  readonly severity?: Severity;
  /** Made only when an editor asks for them. */
  readonly fixes?: () => readonly Fix[];
}

type Extras = Pick<Violation, 'severity' | 'fixes'>;

/** About an element's presence, or something that it lacks. Dropped if the schema already objects to it or to a child. */
export function atName(element: XmlElement, message: string, extras?: Extras): Violation {
  return { element, span: element.nameSpan, message, ...extras };
}

/** Dropped if the value holds a variable that is not known yet, or the schema already objects to it. */
export function atValue(element: XmlElement, message: string, extras?: Extras): Violation {
  return { element, holder: element, span: element.valueSpan, message, ...extras };
}

/** As `atValue`; on the element's name if the attribute is absent. */
export function atAttribute(element: XmlElement, name: string, message: string, extras?: Extras): Violation {
  const attribute = element.attribute(name);
  return { element, holder: attribute, span: attribute?.valueSpan ?? element.nameSpan, message, ...extras };
}

/** The payload, if it is one of these commands: `payloadOf(command, 'domain:create', 'domain:update')`. */
export function payloadOf({ payload, object, dialect }: RuleSubject, ...names: string[]): XmlElement | undefined {
  if (!payload || !object) return undefined;
  // Every rule asks, so no text is put together for it.
  const isNamed = (name: string): boolean =>
    name.length === object.length + 1 + payload.local.length && name.startsWith(object) && name.endsWith(payload.local);
  return names.some(isNamed) && payload.namespace === dialect.namespaces[object] ? payload : undefined;
}

/** The command's extension of this name, by its usual prefix: `extensionOf(command, 'secDNS:update')`. */
export function extensionOf({ extensions, dialect }: RuleSubject, name: string): XmlElement | undefined {
  if (extensions.length === 0) return undefined;
  const [prefix = '', local] = name.split(':');
  return extensions.find(
    (extension) => extension.local === local && extension.namespace === dialect.namespaces[prefix],
  );
}

/** The elements that repeat an earlier one's key. */
export function repeats(elements: readonly XmlElement[], keyOf: (element: XmlElement) => string): XmlElement[] {
  if (elements.length < 2) return [];
  const seen = new Set<string>();
  return elements.filter((element) => seen.size === seen.add(keyOf(element)).size);
}
