import type { Edit } from '../../../text/finding';

/** Each is the end of a diagnostic's code. */
export type Cause =
  | 'line-prefix'
  | 'pasted-surroundings'
  | 'curly-quote'
  | 'invisible-character'
  | 'ligature'
  | 'typographic-dash'
  | 'broken-namespace';

/** One trace of typesetting, as the edit that removes it. */
export interface Trace extends Edit {
  readonly cause: Cause;
}

/** More are found once these are mended. */
export const MOST_TRACES = 20_000;

export const ODD_SPACES = String.raw`\xA0\u2000-\u200A\u2028\u2029\u202F\u205F\u3000`;
export const ZERO_WIDTH = String.raw`\xAD\u200B-\u200F\u202A-\u202E\u2060\uFEFF`;
export const DASHES = String.raw`\u2010-\u2015\u2212`;
export const LIGATURES = String.raw`\uFB00-\uFB06`;
export const DOUBLE_QUOTES = String.raw`\u201C-\u201F\u2033\xAB\xBB`;
export const SINGLE_QUOTES = String.raw`\u2018-\u201B\u2032`;

const TYPESET = new RegExp(`([${ODD_SPACES}]+)|([${ZERO_WIDTH}]+)|([${DASHES}])|[${LIGATURES}]`, 'g');

/** Adds the typeset characters of `text`, which starts at `offset`. Odd spaces become `space`. */
export function addCharacters(traces: Trace[], text: string, offset: number, space: ' ' | ''): void {
  for (const { 0: found, 1: spaces, 2: hidden, 3: dash, index } of text.matchAll(TYPESET)) {
    if (traces.length >= MOST_TRACES) return;
    const span = { start: offset + index, end: offset + index + found.length };
    if (spaces ?? hidden)
      traces.push({ ...span, cause: 'invisible-character', text: space.repeat(spaces?.length ?? 0) });
    else if (dash) traces.push({ ...span, cause: 'typographic-dash', text: '-' });
    else traces.push({ ...span, cause: 'ligature', text: found.normalize('NFKC') });
  }
}

export function nameOfInvisible(character: string): string {
  if (character === '\xAD') return 'soft hyphen';
  if (character === '\xA0' || character === '\u202F') return 'no-break space';
  if (character === '\uFEFF') return 'zero-width space (a byte-order mark)';
  if (/[\u200E\u200F\u202A-\u202E]/.test(character)) return 'zero-width direction mark';
  return new RegExp(`[${ZERO_WIDTH}]`).test(character) ? 'zero-width space' : 'typographic space';
}
