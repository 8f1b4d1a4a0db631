import type { Span } from '../text/finding';
import { MAX_BYTES } from './limits';
import { isEppName, scanMarks, type Mark } from './scan';
import { excessOf } from './too-many-parts';

/** One EPP document with the comments and directives before it. `start` and `end` place it in its file. */
export interface Frame extends Span {
  readonly text: string;
}

/** A `script` (`.eppx`) holds any number of frames, an `xml` file exactly one. */
export type FileKind = 'xml' | 'script';

export function fileKindOf(path: string): FileKind {
  return /\.eppx$/i.test(path) ? 'script' : 'xml';
}

/** A frame that never closes ends where the next one starts, so it hides nothing. A file past a limit stays whole, to be refused. */
export function splitFrames(text: string, kind: FileKind): Frame[] {
  const ends = kind === 'script' && text.length <= MAX_BYTES && !excessOf(text) ? frameEnds(text) : [text.length];
  return ends.map((end, index) => {
    const start = ends[index - 1] ?? 0;
    return { start, end, text: text.slice(start, end) };
  });
}

function frameEnds(text: string): number[] {
  const ends: number[] = [];
  let isOpen = false;
  // The comments and instructions since the last tag: if a root follows, they are its prolog.
  let prologStart: number | undefined;
  for (const mark of scanMarks(text)) {
    if (mark.kind === 'comment' || mark.kind === 'instruction') {
      prologStart ??= mark.start;
      continue;
    }
    if (mark.kind === 'open' && isEppName(mark.name)) {
      if (isOpen) ends.push(prologStart ?? mark.start);
      isOpen = true;
    } else if (isOpen && mark.kind === 'close' && isEppName(mark.name)) {
      ends.push(endOfTag(text, mark));
      isOpen = false;
    }
    prologStart = undefined;
  }
  if (isOpen || !holdsOnlyComments(text.slice(ends.at(-1) ?? 0))) ends.push(text.length);
  return ends;
}

function endOfTag(text: string, mark: Mark): number {
  const rest = /\s*>/y;
  rest.lastIndex = mark.end;
  return rest.test(text) ? rest.lastIndex : mark.end;
}

function holdsOnlyComments(text: string): boolean {
  let position = 0;
  for (const mark of scanMarks(text)) {
    if (mark.kind !== 'comment' || text.slice(position, mark.start).trim()) return false;
    position = mark.end;
  }
  return !text.slice(position).trim();
}
