import { mappingOf } from '../../epp/envelope';
import { payloadOf, type RuleSubject } from '../../epp/rule';
import { isWrapper } from '../../epp/rules/command-parts';
import type { Edit, Fix, Span } from '../../text/finding';
import { listOf, quote } from '../../text/phrases';
import { readDirectives, argumentOf } from '../../xml/directives';
import { removal } from '../../xml/edits';
import { isNamespaceDeclaration, type XmlElement } from '../../xml/element';
import { STEM } from './generations';

const NAMES = 'epp|eppcom|domain|contact|host|future|extcon|extdom|extepp|extfut|extreport|secDNS';
const OLD_STEMS = String.raw`urn:(?:ietf|nask):params:xml:ns:|http://www\.dns\.pl/(?:NASK-EPP|nask-epp-schema)/`;
const OLD_NAMESPACE = new RegExp(String.raw`(?<!\S)(?:${OLD_STEMS})(${NAMES})-[12]\.0(?!\S)`, 'g');
const OLD_FILE = new RegExp(String.raw`\b(${NAMES})-[12]\.0\.xsd`, 'g');

const WITHDRAWN = new Set([
  'extdom:reason',
  'extdom:book',
  'extdom:taste',
  'extcon:consentForPublishing',
  'domain:contact',
]);
const NOT_EMPTY_IN_2_1 = new Set(['org', 'street', 'sp']);

/** None where 2.1 has no such command. */
export function migrationFixes(command: RuleSubject): Fix[] {
  const elements = command.root.descendants(undefined, [command.root]);
  const asksForTasted = command.verb.child('domain', 'state')?.value.includes('TASTED');
  if (payloadOf(command, 'contact:transfer') || asksForTasted || elements.some(({ damaged }) => damaged)) return [];
  const dropped = elements.filter(isDropped);
  const directives = directiveEdits(command.root.source);
  const title = ['Move to NASK 2.1', ...consequences(dropped, elements)];
  if (directives.length > 0) title.push('the `dialect` directive changes too, also for later frames');
  return [
    { title: title.join('; '), edits: [...directives, ...editsOf(command.root, withWrappers(dropped, elements))] },
  ];
}

function isDropped(element: XmlElement): boolean {
  const { local, parent } = element;
  const mapping = mappingOf(element.namespace);
  if (WITHDRAWN.has(`${mapping}:${local}`)) return true;
  if (mapping !== 'contact' || element.value !== '' || element.unresolved) return false;
  // In an update, an empty number is how it is cleared.
  return NOT_EMPTY_IN_2_1.has(local) || ((local === 'voice' || local === 'fax') && parent?.local === 'create');
}

function consequences(dropped: readonly XmlElement[], elements: readonly XmlElement[]): string[] {
  const names = new Set(
    dropped.map(({ name, namespace }) => (mappingOf(namespace) === 'contact' ? 'the empty ' : '') + quote(name)),
  );
  const notes = names.size > 0 ? [`drops ${listOf([...names], 'and')}`] : [];
  const unpaid = dropped.find(({ local }) => local === 'book' || local === 'taste');
  if (unpaid) notes.unshift(`the ${unpaid.local === 'book' ? 'reservation' : 'trial'} becomes a paid registration`);
  const partial = elements.find((element) => element.local === 'postalInfo' && !isComplete(element));
  return partial ? [...notes, `${quote(partial.name)} is left for you to complete`] : notes;
}

function isComplete(postalInfo: XmlElement): boolean {
  const paths = [['name'], ['addr', 'street'], ['addr', 'pc']];
  return paths.every((path) => postalInfo.all(...path).some(({ value }) => value !== ''));
}

function withWrappers(dropped: readonly XmlElement[], elements: readonly XmlElement[]): Set<XmlElement> {
  const gone = new Set(dropped);
  for (const element of [...elements].reverse()) {
    const { children } = element;
    if (isWrapper(element) && children.length > 0 && children.every((child) => gone.has(child))) gone.add(element);
  }
  return gone;
}

function editsOf(element: XmlElement, gone: ReadonlySet<XmlElement>): Edit[] {
  if (gone.has(element)) return [removal(element.source, element)];
  const spans = element.attributes
    .filter((attribute) => isNamespaceDeclaration(attribute) || attribute.name.endsWith(':schemaLocation'))
    .map(({ valueSpan }) => valueSpan);
  if (element.local === 'objURI' || element.local === 'extURI') spans.push(element.valueSpan);
  return [
    ...spans.flatMap((span) => renumbering(element.source, span)),
    ...element.children.flatMap((child) => editsOf(child, gone)),
  ];
}

function renumbering(source: string, { start, end }: Span): Edit[] {
  const old = source.slice(start, end);
  const text = old.replace(OLD_NAMESPACE, `${STEM}$1-2.1`).replace(OLD_FILE, '$1-2.1.xsd');
  return text === old ? [] : [{ start, end, text }];
}

function directiveEdits(source: string): Edit[] {
  return readDirectives(source).flatMap((directive) => {
    const name = directive.name === 'dialect' && directive.inProlog ? argumentOf(directive, 'name') : undefined;
    return name && /^nask-[12]\.0$/.test(name.value) ? [{ ...name.valueSpan, text: 'nask-2.1' }] : [];
  });
}
