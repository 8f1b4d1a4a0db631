import { distance } from 'fastest-levenshtein';

const LONGEST_QUOTE = 80;

/** Shows control and invisible characters as escapes, so that foreign text cannot steer a terminal. */
export function visible(text: string): string {
  // Plain ASCII is far quicker to recognise, which counts in an answer of many megabytes.
  if (!/[^\n\t -~]/.test(text)) return text;
  return text.replace(/[^\P{C}\n\t]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
}

/** A name or value as it stands in a message: on one line, short, in backticks. */
export function quote(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}…` : text;
  return `\`${visible(short.replace(/[\r\n\t]+/g, ' ')).replaceAll('`', "'")}\``;
}

/** "a, b or c" */
export function listOf(items: readonly string[], conjunction: 'and' | 'or', most = 12): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

export function numeral(count: number): string {
  // `toLocaleString` takes tens of milliseconds the first time.
  return String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');
}

export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${numeral(count)} ${count === 1 ? noun : plural}`;
}

/** The candidate that `word` is most likely a misspelling of. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > 200) return undefined;
  let best: string | undefined;
  let least = Math.min(3, Math.ceil(word.length / 3)) + 1;
  for (const candidate of candidates) {
    const apart = distance(word.toLowerCase(), candidate.toLowerCase());
    if (apart < least) [best, least] = [candidate, apart];
  }
  return best;
}

/** " Did you mean `x`?", or nothing. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : ` Did you mean ${quote(suggestion)}?`;
}

/** For where backticks would show as they are. */
export function withQuotes(message: string): string {
  return message.replace(/`([^`]*)`/g, "'$1'");
}
