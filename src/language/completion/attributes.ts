import type { Dialect } from '../../epp/dialect';
import type { SchemaModel } from '../../schema/model';
import { declarationOf } from '../../schema/walk';
import type { Span } from '../../text/finding';
import { splitName, type XmlElement } from '../../xml/element';
import { describeLimits } from '../hover/declaration-summary';
import { asMarkdown, paragraphs } from '../hover/markdown';
import { attributeWith, tabStops } from '../new-elements/skeleton';
import type { Suggestion } from './suggestion';
import { namespaceSuggestions, valueSuggestions } from './values';

export function attributeSuggestions(
  element: XmlElement,
  span: Span,
  model: SchemaModel,
  dialect: Dialect,
): Suggestion[] {
  const isTaken = (name: string): boolean =>
    element.attributes.some((other) => other.name === name && other.nameSpan.start !== span.start);
  const hasValue = /^\s*=/.test(element.source.slice(span.end, span.end + 20));
  const declared = (declarationOf(model, element)?.type.attributes ?? []).filter(({ name }) => !isTaken(name));
  const suggestions = declared
    .sort((a, b) => Number(b.isRequired) - Number(a.isRequired))
    .map((attribute): Suggestion => ({
      label: attribute.name,
      kind: 'attribute',
      detail: attribute.isRequired ? 'Required' : 'Optional',
      documentation: paragraphs(asMarkdown(attribute.documentation ?? ''), describeLimits(attribute.type)),
      span,
      snippet: hasValue ? attribute.name : attributeWith(attribute, tabStops()),
    }));
  const namespace = dialect.namespaces[element.prefix || 'epp'];
  if (element.scope.get(element.prefix) || typeof namespace !== 'string' || hasValue) return suggestions;
  const label = element.prefix ? `xmlns:${element.prefix}` : 'xmlns';
  return [{ label, kind: 'attribute', detail: namespace, span, snippet: `${label}="${namespace}"` }, ...suggestions];
}

export function attributeValueSuggestions(
  element: XmlElement,
  name: string,
  span: Span,
  model: SchemaModel,
  dialect: Dialect,
): Suggestion[] {
  const [prefix, local] = splitName(name);
  if (name === 'xmlns' || prefix === 'xmlns') {
    return namespaceSuggestions(span, dialect, (usual) => usual === local || !Object.hasOwn(dialect.namespaces, local));
  }
  const type = declarationOf(model, element)?.type.attributes.find((attribute) => attribute.name === name)?.type;
  return type ? valueSuggestions(element, type, span, dialect) : [];
}
