import { countOf, listOf, nearest, quote } from '../text/phrases';
import { trimXml } from '../xml/escape';
import { BUILTINS } from './builtins';
import type { Choice, Pattern, SimpleType } from './model';
import { toRegExp } from './patterns';

export interface ValueFault {
  /** Completes "It must be …". */
  readonly requirement: string;
  /** Set if the length is what is wrong. */
  readonly length?: string;
  /** A value that would do, and that the author may have meant. */
  readonly suggestion?: string;
}

// Beyond this a backtracking engine is not to be trusted with a pattern.
const LONGEST_MATCHED = 10_000;

export function normalize(text: string, type: SimpleType): string {
  if (type.whiteSpace === 'preserve') return text;
  return type.whiteSpace === 'replace' ? text.replace(/[\t\r\n]/g, ' ') : trimXml(text).replace(/[ \t\r\n]+/g, ' ');
}

export function checkValue(text: string, type: SimpleType): ValueFault | undefined {
  const fault = firstFault(normalize(text, type), type);
  if (!fault || fault.suggestion !== undefined) return fault;
  const trimmed = trimXml(text);
  if (trimmed === text || firstFault(normalize(trimmed, type), type)) return fault;
  return { requirement: 'written without white space around it, which counts here', suggestion: trimmed };
}

function firstFault(value: string, type: SimpleType): ValueFault | undefined {
  if (type.members) {
    const faults = type.members.map((member) => checkValue(value, member)?.requirement);
    if (faults.every((fault) => fault !== undefined)) return { requirement: [...new Set(faults)].join(', or ') };
  }
  const { item } = type;
  if (item)
    return value
      .split(' ')
      .filter(Boolean)
      .map((part) => checkValue(part, item))
      .find(Boolean);
  if (type.choices) return choiceFault(value, type, type.choices);
  return formFault(value, type) ?? lengthFault(value, type) ?? patternFault(value, type.patterns);
}

function isNumeric(type: SimpleType): boolean {
  return /^decimal$|int|long|short|byte/i.test(type.builtin);
}

export function findChoice(value: string, type: SimpleType): Choice | undefined {
  const isNumber = isNumeric(type) && BUILTINS.get(type.builtin)?.isValid(value);
  return choicesOf(type).find(
    (choice) => choice.value === value || (isNumber && Number(choice.value) === Number(value)),
  );
}

/** The values that a type lists, those of a union's members included. */
export function choicesOf(type: SimpleType): readonly Choice[] {
  return type.choices ?? type.members?.flatMap(choicesOf) ?? [];
}

function choiceFault(value: string, type: SimpleType, choices: readonly Choice[]): ValueFault | undefined {
  if (findChoice(value, type)) return undefined;
  const values = choices.map((choice) => choice.value);
  const suggestion = isNumeric(type)
    ? undefined
    : (nearest(
        value,
        values.filter((word) => word.length > 2),
      ) ?? values.find((word) => word.toLowerCase() === value.trim().toLowerCase()));
  return {
    requirement: listOf(
      values.map((word) => (word ? quote(word) : 'empty')),
      'or',
    ),
    suggestion,
  };
}

function formFault(value: string, type: SimpleType): ValueFault | undefined {
  const builtin = BUILTINS.get(type.builtin);
  if (!builtin) return undefined;
  const { min = -Infinity, max = Infinity, fractionDigits = Infinity } = type;
  const decimals = (): number => /\.(\d*[1-9])?/.exec(value)?.[1]?.length ?? 0;
  const isOutside = isNumeric(type) && (Number(value) < min || Number(value) > max || decimals() > fractionDigits);
  return builtin.isValid(value) && !isOutside ? undefined : { requirement: describeForm(type) ?? builtin.description };
}

/** "a whole number from 1 to 99" */
export function describeForm(type: SimpleType): string | undefined {
  const description = BUILTINS.get(type.builtin)?.description;
  if (!description || !isNumeric(type)) return description;
  const { min, max, fractionDigits } = type;
  const decimals = fractionDigits === undefined ? '' : `, with at most ${countOf(fractionDigits, 'decimal')}`;
  if (min !== undefined && max !== undefined) return `${description} from ${min} to ${max}${decimals}`;
  return (
    description +
    (min === undefined ? '' : `, at least ${min}`) +
    (max === undefined ? '' : `, at most ${max}`) +
    decimals
  );
}

function unitOf(type: SimpleType): string {
  return type.builtin.endsWith('Binary') ? 'byte' : 'character';
}

function lengthFault(value: string, type: SimpleType): ValueFault | undefined {
  const requirement = describeLength(type);
  if (!requirement) return undefined;
  const length =
    unitOf(type) === 'byte'
      ? Buffer.from(value, type.builtin === 'hexBinary' ? 'hex' : 'base64').length
      : value.replace(/[\uDC00-\uDFFF]/g, '').length;
  if (length >= (type.minLength ?? 0) && length <= (type.maxLength ?? Infinity)) return undefined;
  return { requirement, length: countOf(length, unitOf(type)) };
}

/** "3 to 64 characters long" */
export function describeLength(type: SimpleType): string | undefined {
  const { minLength: min = 0, maxLength: max } = type;
  if (max === 0) return 'empty';
  if (max === undefined) return min > 0 ? `at least ${countOf(min, unitOf(type))} long` : undefined;
  return `${min === max ? 'exactly' : min > 0 ? `${min} to` : 'at most'} ${countOf(max, unitOf(type))} long`;
}

export function describePattern({ documentation, sources }: Pattern): string {
  return documentation?.replace(/\.$/, '') ?? `of the form ${listOf(sources.map(quote), 'or')}`;
}

function patternFault(value: string, patterns: readonly Pattern[]): ValueFault | undefined {
  if (value.length > LONGEST_MATCHED) return undefined;
  const broken = patterns.find(({ sources }) => sources.every((source) => toRegExp(source)?.test(value) === false));
  return broken && { requirement: describePattern(broken) };
}
