import { spanOf, type Span } from '../text/finding';
import { isXmlSpace, trimXml } from './escape';

export interface XmlAttribute {
  /** As written, with its prefix. */
  readonly name: string;
  readonly value: string;
  readonly nameSpan: Span;
  /** Inside the quotes. */
  readonly valueSpan: Span;
  /** The value is not known: it holds a variable without a value, or is damaged. */
  readonly unresolved: boolean;
}

/** Prefix to namespace; the default namespace is under ''. */
export type NamespaceScope = ReadonlyMap<string, string>;

interface Names {
  readonly name: string;
  readonly prefix: string;
  readonly local: string;
}

const NO_CHILDREN: readonly XmlElement[] = [];
const MOST_NAMES = 5000;
const knownNames = new Map<string, Names>();

/** Elements share their names, which would otherwise take a third of a large tree's memory. */
function namesOf(written: string): Names {
  const known = knownNames.get(written);
  if (known) return known;
  if (knownNames.size >= MOST_NAMES) knownNames.clear();
  // A copy, since a slice would keep its whole document alive.
  const name = structuredClone(written);
  const [prefix, local] = splitName(name);
  const names = { name, prefix, local };
  if (name.length < 200) knownNames.set(name, names);
  return names;
}

/** An element of a text that may be half typed or damaged. Offsets count from the start of `source`. */
export class XmlElement implements Span {
  private readonly names: Names;
  /** '' if there is none, or the prefix is undeclared and no guess was supplied. */
  namespace = '';
  parent: XmlElement | undefined;
  children: readonly XmlElement[] = NO_CHILDREN;
  /** The element's own text, untrimmed, with references and known variables resolved. */
  text = '';
  /** The text is not known: it holds a variable without a value, or is damaged. */
  unresolved = false;
  /** Its tags are unfinished, unclosed or mismatched, so where it ends is a guess. */
  damaged = false;
  selfClosing = false;
  contentEnd: number;
  end: number;

  constructor(
    readonly source: string,
    name: string,
    readonly start: number,
    readonly contentStart: number,
    /** Namespace declarations included. */
    readonly attributes: readonly XmlAttribute[],
    readonly scope: NamespaceScope,
  ) {
    this.names = namesOf(name);
    this.contentEnd = this.end = contentStart;
  }

  /** As written, with its prefix. */
  get name(): string {
    return this.names.name;
  }

  get prefix(): string {
    return this.names.prefix;
  }

  get local(): string {
    return this.names.local;
  }

  /** The text without the white space around it. */
  get value(): string {
    return trimXml(this.text);
  }

  get nameSpan(): Span {
    return spanOf(this.start + 1, this.name.length);
  }

  /** The content without the white space around it; the name if that leaves nothing to underline. */
  get valueSpan(): Span {
    let start = this.contentStart;
    let end = this.contentEnd;
    while (start < end && isXmlSpace(this.source.charCodeAt(start))) start++;
    while (end > start && isXmlSpace(this.source.charCodeAt(end - 1))) end--;
    return start < end ? { start, end } : this.nameSpan;
  }

  attribute(name: string): XmlAttribute | undefined {
    return this.attributes.find((attribute) => attribute.name === name);
  }

  attributeValue(name: string): string | undefined {
    const attribute = this.attribute(name);
    return attribute && trimXml(attribute.value);
  }

  /** The first element down a path of local names. */
  child(...path: string[]): XmlElement | undefined {
    let found: XmlElement | undefined;
    for (const local of path) {
      found = (found ?? this).children.find((child) => child.local === local);
      if (!found) return undefined;
    }
    return found ?? this;
  }

  /** Every element down a path of local names. */
  all(...path: string[]): XmlElement[] {
    let found: XmlElement[] = [this];
    for (const local of path) {
      const parents = found;
      found = [];
      for (const { children } of parents) for (const child of children) if (child.local === local) found.push(child);
    }
    return found;
  }

  /** In document order; all of them, or those with one local name. */
  descendants(local?: string, found: XmlElement[] = []): XmlElement[] {
    for (const child of this.children) {
      if (local === undefined || child.local === local) found.push(child);
      child.descendants(local, found);
    }
    return found;
  }

  /** The name that a child or sibling in the same namespace has in the user's own prefix. */
  qualify(local: string): string {
    return this.prefix ? `${this.prefix}:${local}` : local;
  }
}

export function splitName(name: string): [prefix: string, local: string] {
  const colon = name.indexOf(':');
  return colon < 0 ? ['', name] : [name.slice(0, colon), name.slice(colon + 1)];
}

export function isNamespaceDeclaration(attribute: XmlAttribute): boolean {
  return attribute.name === 'xmlns' || attribute.name.startsWith('xmlns:');
}

/** The prefix that `scope` binds to a namespace; '' if it is the default one. */
export function prefixOf(scope: NamespaceScope, namespace: string): string | undefined {
  if ((scope.get('') ?? '') === namespace) return '';
  return [...scope].find(([, bound]) => bound === namespace)?.[0];
}
