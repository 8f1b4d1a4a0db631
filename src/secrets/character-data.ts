import type { Span } from '../text/finding';
import { unescapeXml } from '../xml/escape';

/** Text as a parser would hand it over, however it was spelt, with the way back to where it was written. */
export interface CharacterData {
  readonly text: string;
  spanInSource(span: Span): Span;
}

const SPELLING = /<!\[CDATA\[|\]\]>|&#?\w{1,20};|\r\n?/g;

export function characterDataOf(source: string): CharacterData {
  // Where each spelling ends, in the text and in the source.
  const [ends, sourceEnds] = [[0], [0]];
  let isInCdata = false;
  let lost = 0;
  const meaningOf = (spelling: string): string => {
    if (spelling.startsWith('\r')) return '\n';
    if (spelling.startsWith('&')) return isInCdata ? spelling : unescapeXml(spelling);
    if (isInCdata !== (spelling === ']]>')) return spelling;
    isInCdata = !isInCdata;
    return '';
  };
  const text = source.replace(SPELLING, (spelling: string, at: number) => {
    const meaning = meaningOf(spelling);
    lost += spelling.length - meaning.length;
    ends.push(at + spelling.length - lost);
    sourceEnds.push(at + spelling.length);
    return meaning;
  });
  const inSource = (offset: number, index: number): number => offset - (ends[index] ?? 0) + (sourceEnds[index] ?? 0);
  return {
    text,
    // The brackets of a CDATA section just around the span stay outside it.
    spanInSource: ({ start, end }) => {
      const before = lastAtMost(ends, end - 1);
      const isSpeltOut = ends[before + 1] === end && !/\]\]>$|\[$/.test(tailOf(source, sourceEnds[before + 1]));
      return { start: inSource(start, lastAtMost(ends, start)), end: inSource(end, isSpeltOut ? before + 1 : before) };
    },
  };
}

function tailOf(source: string, end = 0): string {
  return source.slice(Math.max(0, end - 3), end);
}

function lastAtMost(ascending: readonly number[], value: number): number {
  let [low, high] = [0, ascending.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if ((ascending[middle] ?? 0) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
