import { listOf, visible } from '../../text/phrases';
import type { XmlElement } from '../../xml/element';
import { mappingOf } from '../envelope';
import { fromPunycode } from '../idna';
import type { ObjectKey } from '../queries';

const LONGEST_LINE = 300;
const MOST_NAMED = 4;

export function oneLine(text: string): string {
  const line = text
    .slice(0, LONGEST_LINE * 10)
    .replace(/\s+/g, ' ')
    .trim();
  return visible(line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE - 1)}…` : line);
}

/** The name as people read it, if it is written in punycode. */
export function decoded(name: string): string | undefined {
  return /^(?:\S*\.)?xn--\S+$/i.test(name.slice(0, 300)) ? fromPunycode(name) : undefined;
}

export function spoken(name: string): string {
  const readable = decoded(name);
  return readable ? `${name} (${readable})` : name || NO_NAME;
}

export function spokenList(names: readonly string[]): string {
  return listOf(
    names.map((name, index) => (index < MOST_NAMED ? spoken(name) : name)),
    'and',
    MOST_NAMED,
  );
}

/** The value down a path, for a sentence. */
export function told(parent: XmlElement | undefined, ...path: string[]): string {
  return parent?.child(...path)?.value || '(not given)';
}

/** Ficora writes the first day of year 1 for "not set". */
export function isUnsetDate(value: string): boolean {
  return value.startsWith('0001-01-01');
}

/** The date as written, without its time: converting the zone could give a day that the registry does not know. */
export function dayOf(element: XmlElement | undefined): string | undefined {
  const day = /^\d{4}-\d\d-\d\d/.exec(element?.value ?? '')?.[0];
  return day && !isUnsetDate(day) ? day : undefined;
}

/** " on 2030-01-31", or nothing. */
export function onDay(element: XmlElement | undefined, opening = ' on'): string {
  const day = dayOf(element);
  return day ? `${opening} ${day}` : '';
}

export function truthOf(value: string | undefined): boolean | undefined {
  if (value === '1' || value === 'true') return true;
  return value === '0' || value === 'false' ? false : undefined;
}

export function keyOf(data: XmlElement, kind = mappingOf(data.namespace)): ObjectKey {
  return { kind, value: (data.child('id') ?? data.child('name'))?.value ?? '' };
}

/** "example.cz" or "Contact C1", to open a sentence. */
export function subjectOf({ kind, value }: ObjectKey): string {
  if (kind === 'domain') return spoken(value);
  if (kind === 'future') return `The future on ${spoken(value)}`;
  return `${kind.charAt(0).toUpperCase()}${kind.slice(1)} ${spoken(value)}`.trim();
}

export function joined(separator: string, ...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(separator);
}

export const NO_NAME = '(no name)';

/** "2 years" */
export function periodInWords(amount: string, unit: string): string {
  const noun = unit === 'y' ? 'year' : unit === 'm' && 'month';
  return `${amount} ${noun ? noun + (amount === '1' ? '' : 's') : visible(unit)}`;
}
