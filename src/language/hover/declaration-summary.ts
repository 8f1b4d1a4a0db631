import { occurrenceOf, type Choice, type ElementDeclaration, type SimpleType } from '../../schema/model';
import { choicesOf, describeForm, describeLength, describePattern } from '../../schema/values';
import { listOf, quote } from '../../text/phrases';
import { asMarkdown } from './markdown';

const MOST_CHOICES_EXPLAINED = 12;

/** "Required, once", "Optional, up to 3 times" */
export function describeOccurrence(element: ElementDeclaration, parent: ElementDeclaration): string {
  const { min, max } = occurrenceOf(parent.type.content, element);
  const isAlternative = min === 0 && parent.type.content?.kind === 'choice' && max === 1;
  const need = min > 0 ? 'Required' : isAlternative ? 'One of several choices' : 'Optional';
  if (max === Infinity) return `${need}, ${min > 1 ? `${min} or more times` : 'any number of times'}`;
  if (max === 1) return `${need}, ${min > 0 ? 'once' : 'at most once'}`;
  return `${need}, ${min > 0 ? `${min} to` : 'up to'} ${max} times`;
}

/** Markdown on what a value may be; empty if it may be anything. */
export function describeLimits(type: SimpleType): string {
  const choices = choicesOf(type);
  if (choices.length > MOST_CHOICES_EXPLAINED)
    return asMarkdown(
      `Value: ${listOf(
        choices.map(({ value }) => quote(value)),
        'or',
        20,
      )}.`,
    );
  if (choices.length > 0) return choices.map((choice) => `- ${describeChoice(choice)}`).join('\n');
  const limits = (type.members ?? [type]).map(limitsOf).filter(Boolean);
  return limits.length > 0 ? asMarkdown(`Value: ${limits.join(', or ')}.`) : '';
}

function limitsOf(type: SimpleType): string {
  return [describeForm(type), describeLength(type), ...type.patterns.map(describePattern)].filter(Boolean).join('; ');
}

export function describeChoice({ value, documentation }: Choice): string {
  return asMarkdown(`${value ? quote(value) : 'Empty'}${documentation ? ` ${documentation}` : ''}`);
}

/** Short enough to stand beside a value in a list. */
export function firstSentence(text: string | undefined): string | undefined {
  return text?.split(/\.(?: |$)/)[0]?.replaceAll('`', '');
}
