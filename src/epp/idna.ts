import { replacing, type Fix } from '../text/finding';
import { quote } from '../text/phrases';
import type { XmlElement } from '../xml/element';
import { libraries } from '../xml/libraries';

// Punycode takes time in the square of the length, and no name is longer than this.
const LONGEST_NAME = 1000;

export function isAscii(name: string): boolean {
  return !/[^\0-\x7f]/.test(name);
}

/** Undefined if the name has no such form. */
export function toPunycode(name: string): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  return libraries.idna().toASCII(name, { checkBidi: true, checkJoiners: true, useSTD3ASCIIRules: true }) ?? undefined;
}

/** The name as people read it, in lower case. Undefined if an `xn--` label is not valid punycode. */
export function fromPunycode(name: string): string | undefined {
  if (!/(?:^|\.)xn--/i.test(name)) return name.toLowerCase();
  if (name.length > LONGEST_NAME) return undefined;
  const { domain, error } = libraries.idna().toUnicode(name, { checkBidi: true, checkJoiners: true });
  return error ? undefined : domain;
}

/** None for a name that comes from a variable, which the fix would write over. */
export function punycodeFixes(element: XmlElement): Fix[] {
  const { source, valueSpan, value } = element;
  const encoded = source.slice(valueSpan.start, valueSpan.end).includes('{{') ? undefined : toPunycode(value);
  return encoded && encoded !== value ? [replacing(valueSpan, encoded, `Convert to punycode: ${quote(encoded)}`)] : [];
}
