import type { Dialect } from '../../epp/dialect';
import { mappingOf } from '../../epp/envelope';
import type { SchemaModel, Term } from '../../schema/model';
import type { Problem, ProblemOf } from '../../schema/problems';
import { choicesOf } from '../../schema/values';
import { holdsSecret } from '../../secrets/secret-names';
import { errorAt, spanOf, type Finding, type Span } from '../../text/finding';
import { countOf, didYouMean, listOf, quote } from '../../text/phrases';
import type { XmlElement } from '../../xml/element';
import { optionsOf } from '../new-elements/fitting-elements';
import { writtenName } from '../new-elements/written-name';
import { namespaceFinding } from './namespace-message';

export interface GrammarContext {
  readonly dialect: Dialect;
  readonly model: SchemaModel;
  readonly isReply: boolean;
}

/** Puts a problem into plain words, in the user's own prefixes. */
export function describeProblem(problem: Problem, context: GrammarContext): Finding {
  const { element } = problem;
  const name = quote(element.name);
  switch (problem.kind) {
    case 'unknown-namespace':
      return namespaceFinding(element, context.dialect, context.isReply);
    case 'unknown-element':
      return errorAt(element.nameSpan, 'schema/unknown-element', unknownElement(problem, context));
    case 'missing-element':
      return errorAt(element.nameSpan, 'schema/missing-element', missingElement(problem, context));
    case 'order':
      return outOfOrder(problem, context.dialect);
    case 'too-many': {
      const times = problem.most === 1 ? 'only once' : `at most ${countOf(problem.most, 'time')}`;
      return errorAt(
        element.nameSpan,
        'schema/too-many',
        `${name} may occur ${times} in ${parentOf(element)}. Remove this one.`,
      );
    }
    case 'conflict': {
      const message = problem.rival
        ? `${name} cannot stand beside ${quote(problem.rival.name)} in ${parentOf(element)}. Keep one of them.`
        : `${name} does not fit at this place in ${parentOf(element)}. Move or remove it.`;
      return errorAt(element.nameSpan, 'schema/conflict', message);
    }
    case 'text':
      return errorAt(strayText(element), 'schema/unexpected-text', unexpectedText(problem, context));
    case 'value':
      return errorAt((problem.attribute ?? element).valueSpan, 'schema/value', wrongValue(problem));
    case 'unknown-attribute': {
      const allowed =
        problem.allowed.length > 0 ? ` It takes ${listOf(problem.allowed.map(quote), 'and')}.` : ' Remove it.';
      const message = `${name} has no attribute ${quote(problem.attribute.name)}.${didYouMean(problem.meant) || allowed}`;
      return errorAt(problem.attribute.nameSpan, 'schema/unknown-attribute', message);
    }
    case 'missing-attribute': {
      const values = listOf(
        choicesOf(problem.declaration.type).map(({ value }) => quote(value)),
        'or',
      );
      const message = `${name} needs the attribute ${quote(problem.declaration.name)}${values && `, set to ${values}`}.`;
      return errorAt(element.nameSpan, 'schema/missing-attribute', message);
    }
    case 'other': {
      const subject = problem.attribute ? `The attribute ${quote(problem.attribute.name)} of ${name}` : name;
      const message = problem.repeatedKey
        ? `There already is a ${name} for ${quote(problem.repeatedKey)}. Keep one of them.`
        : `${subject} does not fit the schema of ${context.dialect.registry}. Check its value and its place.`;
      return errorAt((problem.attribute ?? element).nameSpan, 'schema/invalid', message);
    }
  }
}

function parentOf(element: XmlElement): string {
  return quote(element.parent?.name ?? '');
}

function expectation(terms: readonly Term[], parent: XmlElement, { dialect, model }: GrammarContext): string {
  const names = optionsOf(terms, parent, model, dialect).map((option) =>
    quote(writtenName(option, parent.scope, dialect).name),
  );
  if (names.length === 0 && terms.length > 0) return 'an element of another namespace';
  return listOf([...new Set(names)], 'or');
}

function unknownElement(problem: ProblemOf<'unknown-element'>, context: GrammarContext): string {
  const { element, meant, expected } = problem;
  const { parent } = element;
  if (!parent) return `The root of an EPP frame is \`epp\`, not ${quote(element.name)}.`;
  const opening = `${quote(element.name)} is not allowed in ${quote(parent.name)}.`;
  const home = commandAbove(element);
  if (home)
    return `${opening} It belongs in ${quote(home.name)}, after the end of ${quote(home.children[0]?.name ?? '')}.`;
  if (changesObject(problem))
    return `${opening} ${context.dialect.registry} has no ${quote(element.local)} for a ${mappingOf(element.namespace)}.`;
  const instead = insteadOf(element, context.dialect);
  if (instead) return `${opening} ${instead}`;
  if (!meant) {
    const allowed = expectation(expected, parent, context);
    if (allowed) return `${opening} Expected ${allowed}.`;
    if (wrapsValue(element)) return `${opening} It holds no elements: write the value directly in it, or remove this.`;
    return `${opening} Remove it: ${quote(parent.name)} holds no elements.`;
  }
  const written = writtenName(meant, element.scope, context.dialect);
  if (written.name !== element.name) return opening + didYouMean(written.name);
  return `${opening} It is in the namespace ${quote(element.namespace)}, but must be in ${quote(meant.namespace)}.`;
}

/** For a part of the envelope that has slipped inside the verb. */
export function commandAbove({ local, namespace, parent }: XmlElement): XmlElement | undefined {
  if (local !== 'clTRID' && local !== 'extension') return undefined;
  let above = parent?.parent;
  while (above && above.local !== 'command') above = above.parent;
  return above?.namespace === namespace && !above.child(local) ? above : undefined;
}

/** The same verb on another object is never what was meant: a future's delete must not become a domain's. */
export function changesObject({ element, meant }: ProblemOf<'unknown-element'>): boolean {
  const isPayload = element.parent?.parent?.local === 'command' && element.parent.local !== 'extension';
  const mapping = mappingOf(element.namespace);
  return (
    isPayload && meant !== undefined && mapping !== 'epp' && mapping !== '' && mapping !== mappingOf(meant.namespace)
  );
}

export function insteadOf({ namespace, local }: XmlElement, { habits }: Dialect): string | undefined {
  return habits?.get(`${mappingOf(namespace)}:${local}`);
}

/** It stands around a value that its parent lacks. */
export function wrapsValue({ parent, children, value }: XmlElement): boolean {
  return parent?.value === '' && children.length === 0 && value !== '';
}

function missingElement(
  { element, expected, index, least }: ProblemOf<'missing-element'>,
  context: GrammarContext,
): string {
  if (element.local === 'extension' && !element.children[0])
    return `${quote(element.name)} is empty. Remove it, or put an extension in it.`;
  const [before, after] = [element.children[index - 1], element.children[index]];
  const place = before ? ` after ${quote(before.name)}` : after ? ` before ${quote(after.name)}` : '';
  return `${quote(element.name)} needs ${least > 1 ? `at least ${least} of ` : ''}${expectation(expected, element, context)}${place}.`;
}

function outOfOrder({ element, placement }: ProblemOf<'order'>, dialect: Dialect): Finding {
  const place = `${placement.side} ${quote(placement.sibling.name)}`;
  const finding = errorAt(
    element.nameSpan,
    'schema/order',
    `${quote(element.name)} must come ${place} in ${parentOf(element)}.`,
  );
  if (!element.parent || !dialect.toleratesOrderIn?.(element.parent)) return finding;
  const message = `${dialect.registry}’s manual has ${quote(element.name)} ${place}. Another order probably works, but that is inferred.`;
  return { ...finding, severity: 'hint', message };
}

function unexpectedText({ element, expected }: ProblemOf<'text'>, context: GrammarContext): string {
  const name = quote(element.name);
  if (expected.length === 0)
    return `${name} must be empty, without even white space. Write it as ${quote(`<${element.name}/>`)}.`;
  if (element.children.length > 0) return `${name} holds only elements, not text. Remove this.`;
  return `${name} holds elements, not text. Put the value inside ${expectation(expected, element, context)}.`;
}

/** The first run of text between an element's children. */
function strayText(element: XmlElement): Span {
  const starts = [element.contentStart, ...element.children.map(({ end }) => end)];
  for (const [index, start] of starts.entries()) {
    const gap = element.source.slice(start, element.children[index]?.start ?? element.contentEnd);
    const text = /[^ \t\r\n](?:[^\r\n]*[^ \t\r\n])?/.exec(
      gap.replace(/<!--[^]*?-->|<\?[^]*?\?>/g, (skipped) => ' '.repeat(skipped.length)),
    );
    if (text) return spanOf(start + text.index, text[0].length);
  }
  return element.nameSpan;
}

function wrongValue({ element, attribute, fault }: ProblemOf<'value'>): string {
  const subject = attribute ? `${quote(attribute.name)} of ${quote(element.name)}` : quote(element.name);
  const value = attribute?.value ?? element.value;
  const isSecret = !attribute && holdsSecret(element);
  if (value === '') return `${subject} is empty. It must be ${fault.requirement}.`;
  if (fault.length) return `${subject} has ${fault.length}. It must be ${fault.requirement}.`;
  const opening = isSecret ? `The value of ${subject} is not valid.` : `${quote(value)} is not valid for ${subject}.`;
  return `${opening} It must be ${fault.requirement}.${isSecret || fault.suggestion === value || fault.requirement === quote(fault.suggestion ?? '') ? '' : didYouMean(fault.suggestion)}`;
}
