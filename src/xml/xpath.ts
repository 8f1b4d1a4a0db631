import type { Document, Element } from '@xmldom/xmldom';
import { didYouMean, listOf, nearest, quote } from '../text/phrases';
import { isNamespaceDeclaration, splitName, type XmlElement } from './element';
import { libraries } from './libraries';
import { parseXml } from './parse';

type Namespaces = Readonly<Record<string, string>>;
export type XPathResult = { values: string[]; hint?: string } | { error: string };

const FUNCTIONS = (
  'last position count id local-name namespace-uri name string concat starts-with contains substring-before ' +
  'substring-after substring string-length normalize-space translate boolean not true false lang number sum floor ' +
  'ceiling round text node comment processing-instruction'
).split(' ');
const OPERATORS = ['and', 'or', 'div', 'mod'];
const NAME = /"[^"]*"|'[^']*'|(\$?)(?:([\p{L}_][\p{L}\d_.-]*):(?!:))?([\p{L}_][\p{L}\d_.-]*|\*)(\s*\()?/gu;
const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';

/** XPath 1.0. A node gives its text without the space around it; a number or a boolean gives one string. */
export function evaluateXPath(xml: string, expression: string, namespaces: Namespaces): XPathResult {
  return searchIn(xml, namespaces)(expression);
}

/** For several expressions on one text, which is read once. */
export function searchIn(xml: string, namespaces: Namespaces): (expression: string) => XPathResult {
  const text = xml.replace(/^\uFEFF/, '');
  const { root, faults, undeclared } = parseXml(text);
  if (!root) return () => ({ error: `The answer cannot be searched. ${faults[0]?.message ?? ''}`.trim() });
  const bound = bindings(root, namespaces);
  let document: Document | undefined;
  return (expression) => {
    const error = xpathError(expression, bound);
    if (error) return { error };
    try {
      document ??= numbered(
        (faults.length + undeclared.length === 0 ? parsed(text) : undefined) ?? rebuilt(root, bound),
      );
      const values = select(expression, document, bound);
      const hint = /^(?:|0|false|NaN)$/.test(values.join('')) ? prefixHint(expression, root, bound) : undefined;
      return hint ? { values, hint } : { values };
    } catch {
      return { error: misuse(expression) };
    }
  };
}

/** What is wrong with an expression, whatever document it would be run on. */
export function xpathError(expression: string, namespaces: Namespaces): string | undefined {
  if (!expression.trim()) return 'The XPath is empty. Write one such as `//epp:result/@code`.';
  for (const [, dollar, prefix, local, call] of expression.matchAll(NAME)) {
    if (local === undefined) continue;
    if (dollar) return `${quote(`$${local}`)} has no value: an XPath here has no variables of its own.`;
    if (call && local !== '*' && (prefix ?? !(FUNCTIONS.includes(local) || OPERATORS.includes(local)))) {
      const name = prefix ? `${prefix}:${local}` : local;
      return `XPath 1.0 has no function ${quote(name)}.${didYouMean(nearest(local, FUNCTIONS))}`;
    }
    if (prefix && prefix !== 'xml' && !Object.hasOwn(namespaces, prefix)) return unknownPrefix(prefix, namespaces);
  }
  try {
    select(expression, emptyDocument(), namespaces);
    return undefined;
  } catch (error) {
    if (error instanceof Error && /expects|cannot convert/i.test(error.message)) return misuse(expression);
    return `${quote(expression)} is not valid XPath 1.0. Check its brackets, quotes and slashes.`;
  }
}

/** The first element name without a prefix. XPath 1.0 looks for it in no namespace, where EPP has nothing. */
export function unprefixedStep(expression: string): string | undefined {
  for (const { 0: whole, 1: dollar, 2: prefix, 3: local, 4: call, index } of expression.matchAll(NAME)) {
    if (local === undefined || dollar || prefix || call || local === '*' || OPERATORS.includes(local)) continue;
    const isAxis = expression
      .slice(index + whole.length)
      .trimStart()
      .startsWith('::');
    const before = expression.slice(Math.max(0, index - 20), index);
    if (!isAxis && !/(?:@|(?:attribute|namespace)\s*::)\s*$/.test(before)) return local;
  }
  return undefined;
}

function prefixHint(expression: string, root: XmlElement, bound: Namespaces): string | undefined {
  const step = unprefixedStep(expression);
  const elements = root.descendants(undefined, [root]).filter(({ local }) => local === step);
  if (!step || elements.some(({ namespace }) => namespace === '')) return undefined;
  const prefixes = Object.keys(bound).filter((prefix) => elements.some(({ namespace }) => namespace === bound[prefix]));
  const names = prefixes.map((prefix) => quote(`${prefix}:${step}`));
  return `${quote(step)} has no prefix, so it matches no element of EPP. Write ${listOf(names, 'or', 3) || 'it as in `domain:name`'}.`;
}

function unknownPrefix(prefix: string, namespaces: Namespaces): string {
  const known = Object.keys(namespaces);
  const hint = known.length > 0 ? ` Use ${listOf(known.map(quote), 'or')}.` : '';
  return `The prefix ${quote(prefix)} is not known.${didYouMean(nearest(prefix, known)) || hint}`;
}

function misuse(expression: string): string {
  return `In ${quote(expression)}, a function or an operator has the wrong number or kind of arguments.`;
}

/** A usual prefix keeps its meaning, unless the document has no use for that and gives it another. */
function bindings(root: XmlElement, usual: Namespaces): Namespaces {
  const elements = root.descendants(undefined, [root]);
  const used = new Set(elements.map(({ namespace }) => namespace));
  const bound = new Map(Object.entries(usual));
  for (const { name, value } of elements.flatMap(({ attributes }) => attributes.filter(isNamespaceDeclaration))) {
    const prefix = name.slice('xmlns:'.length);
    const held = bound.get(prefix);
    if (prefix && value && !(held && used.has(held))) bound.set(prefix, value);
  }
  for (const { prefix } of elements) if (prefix && !bound.has(prefix)) bound.set(prefix, `urn:undeclared:${prefix}`);
  return Object.fromEntries(bound);
}

function emptyDocument(): Document {
  return new (libraries.dom().DOMImplementation)().createDocument(null, '');
}

function parsed(text: string): Document | undefined {
  try {
    return new (libraries.dom().DOMParser)({
      onError: () => undefined,
      normalizeLineEndings: (source) => source.replace(/\r\n?/g, '\n'),
    }).parseFromString(text, 'text/xml');
  } catch {
    return undefined;
  }
}

/** A damaged answer, as the error-tolerant tree reads it. */
function rebuilt(root: XmlElement, bound: Namespaces): Document {
  const document = emptyDocument();
  const copy = (source: XmlElement): Element => {
    const namespaceOf = (prefix: string): string | null =>
      prefix === 'xml' ? XML_NAMESPACE : (source.scope.get(prefix) ?? bound[prefix] ?? null);
    const element = document.createElementNS(namespaceOf(source.prefix), isName(source.name) ? source.name : 'damaged');
    for (const { name, value } of source.attributes.filter((attribute) => !isNamespaceDeclaration(attribute))) {
      const [prefix] = splitName(name);
      const namespace = prefix ? namespaceOf(prefix) : null;
      if (isName(name) && (namespace || !prefix)) element.setAttributeNS(namespace, name, value);
    }
    if (source.text) element.appendChild(document.createTextNode(source.text));
    for (const child of source.children) element.appendChild(copy(child));
    return element;
  };
  document.appendChild(copy(root));
  return document;
}

function isName(name: string): boolean {
  return /^(?:[a-z_][\w.-]*:)?[a-z_][\w.-]*$/i.test(name);
}

function select(expression: string, document: Document, namespaces: Namespaces): string[] {
  const found = libraries.xpath().useNamespaces({ xml: XML_NAMESPACE, ...namespaces })(expression, document as never);
  if (!Array.isArray(found)) return [String(found as string | number | boolean)];
  return found.map((node) => ((node.nodeType === 9 ? document.documentElement : node)?.textContent ?? '').trim());
}

/** The library sorts its matches, and xmldom compares two siblings by walking all of them: minutes for a long report. */
function numbered(document: Document): Document {
  interface Ordered {
    order?: number;
    readonly attributes?: Iterable<Ordered>;
    readonly childNodes?: Iterable<Ordered>;
    compareDocumentPosition: (other: Ordered) => number;
  }
  let next = 0;
  function compare(this: Ordered, other: Ordered): number {
    return (other.order ?? Infinity) < (this.order ?? 0)
      ? document.DOCUMENT_POSITION_PRECEDING
      : document.DOCUMENT_POSITION_FOLLOWING;
  }
  const visit = (node: Ordered): void => {
    node.order = next++;
    node.compareDocumentPosition = compare;
    for (const attribute of node.attributes ?? []) visit(attribute);
    for (const child of node.childNodes ?? []) visit(child);
  };
  visit(document as unknown as Ordered);
  return document;
}

/** XPath has no escapes, so a text with the quote in it becomes a `concat`. */
export function xpathLiteral(text: string): string {
  const parts = text.split("'").map((part) => `'${part}'`);
  return parts.length > 1 ? `concat(${parts.join(`, "'", `)})` : `'${text}'`;
}
