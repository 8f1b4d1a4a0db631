import type { Dialect } from '../../epp/dialect';
import { dnssecCodesOf } from '../../epp/dnssec-codes';
import type { Choice, SimpleType } from '../../schema/model';
import { choicesOf } from '../../schema/values';
import type { Span } from '../../text/finding';
import type { XmlElement } from '../../xml/element';
import { escapeXml } from '../../xml/escape';
import { firstSentence } from '../hover/declaration-summary';
import { asMarkdown } from '../hover/markdown';
import { asSnippet, type Suggestion } from './suggestion';

const BOOLEANS: readonly Choice[] = Object.entries({ true: 'Yes', false: 'No', 1: 'Yes', 0: 'No' }).map(
  ([value, documentation]) => ({ value, documentation }),
);

export function valueSuggestions(element: XmlElement, type: SimpleType, span: Span, dialect: Dialect): Suggestion[] {
  if (element.local === 'objURI' || element.local === 'extURI')
    return namespaceSuggestions(span, dialect, (prefix) => prefix !== 'epp');
  const listed = choicesOf(type).filter(({ value }) => value !== '');
  const codes = dnssecCodesOf(element).map(([value, documentation]) => ({ value, documentation }));
  const choices = listed.length > 0 ? listed : type.builtin === 'boolean' ? BOOLEANS : codes;
  return choiceSuggestions(choices, span).map((suggestion) => ({ ...suggestion, trial: escapeXml(suggestion.label) }));
}

export function namespaceSuggestions(
  span: Span,
  { namespaces }: Dialect,
  isWanted: (prefix: string) => boolean,
): Suggestion[] {
  const wanted = Object.entries(namespaces).filter(([prefix]) => isWanted(prefix));
  return choiceSuggestions(
    wanted.map(([prefix, value]) => ({ value, documentation: prefix })),
    span,
  );
}

export function choiceSuggestions(choices: readonly Choice[], span: Span): Suggestion[] {
  return choices.map(({ value, documentation }) => ({
    label: value,
    kind: 'value',
    detail: firstSentence(documentation),
    documentation: asMarkdown(documentation ?? ''),
    span,
    snippet: asSnippet(escapeXml(value)),
  }));
}
