import type { Span } from '../../text/finding';

export interface FrameSpan extends Span {
  /** Without its end tag, a frame's span reaches to the next frame. */
  readonly isClosed: boolean;
}

interface OpenFrame {
  readonly start: number;
  quoted: number;
}

const LESS = String.raw`<|\\{1,8}(?:u003c|x3c|074)|&(?:amp;){0,2}(?:lt|#0?60|#x3c);`;
const GREATER = String.raw`>|\\{1,8}(?:u003e|x3e|076)|&(?:amp;){0,2}(?:gt|#0?62|#x3e);`;
const ROOT = String.raw`(?:[\w.-]{1,40}:)?epp`;
const MARK = new RegExp(
  String.raw`(${LESS})(?:(\?xml\s)|(\\{0,8}/${ROOT}\s{0,99}(?:${GREATER}))|${ROOT}(?=[\s>\\&#]))`,
  'gi',
);
const QUOTING = /(?:[<:](?:value|msg|reason)(?:\s[^<>]*)?>[^<>\n]*(?:<!\[CDATA\[)?|<!--)\s*$/;
const LONGEST_PROLOG = 4000;

/** Where the frames of a log lie, however its logger spells `<`. In order, and apart. */
export function frameSpans(log: string): FrameSpan[] {
  const found = candidates(log).sort((a, b) => a.start - b.start);
  const spans: FrameSpan[] = [];
  for (const [index, span] of found.entries()) {
    if (span.start < (spans.at(-1)?.end ?? 0)) continue;
    spans.push(span.isClosed ? span : { ...span, end: found[index + 1]?.start ?? log.length });
  }
  return spans;
}

/** Each spelling is followed by itself, since an answer may quote an escaped frame. */
function candidates(log: string): FrameSpan[] {
  const spans: FrameSpan[] = [];
  const open = new Map<string, OpenFrame>();
  let declaration: number | undefined;
  for (const { 0: mark, 1: spelling = '', 2: isDeclaration, 3: isEnd, index } of log.matchAll(MARK)) {
    if (isDeclaration) {
      declaration = index;
      continue;
    }
    const start = declaration !== undefined && isProlog(log, declaration, index) ? declaration : index;
    declaration = undefined;
    const frame = open.get(spelling);
    if (isEnd) {
      if (!frame || frame.quoted-- > 0) continue;
      spans.push({ start: frame.start, end: index + mark.length, isClosed: true });
      open.delete(spelling);
    } else if (frame && isQuoted(log, start)) frame.quoted++;
    else {
      if (frame) spans.push({ start: frame.start, end: start, isClosed: false });
      open.set(spelling, { start, quoted: 0 });
    }
  }
  for (const { start } of open.values()) spans.push({ start, end: log.length, isClosed: false });
  return spans;
}

/** The end of a frame from `from` on, where the fewest others are open: the place to part a long log. */
export function partingPlace(log: string, from: number): number | undefined {
  let [depth, least] = [0, Infinity];
  let place: number | undefined;
  for (const { 0: mark, 2: isDeclaration, 3: isEnd, index } of log.slice(from).matchAll(MARK)) {
    if (!isDeclaration) depth += isEnd ? -1 : 1;
    const end = from + index + mark.length;
    const lineEnd = log.indexOf('\n', end) + 1;
    const isNear = lineEnd > 0 && lineEnd - end < LONGEST_PROLOG && !/epp[\s>\\&]/.test(log.slice(end, lineEnd));
    if (!isEnd || depth > least || (!isNear && log.length - end < LONGEST_PROLOG && place !== undefined)) continue;
    [least, place] = [depth, isNear ? lineEnd : end];
  }
  return place;
}

function isProlog(log: string, start: number, root: number): boolean {
  if (root - start < 64 && !log.slice(start, root).includes('</')) return true;
  return root - start < LONGEST_PROLOG && !/<\/\w/.test(log.slice(start, root).replace(/<!--[^]*?-->/g, ''));
}

function isQuoted(log: string, start: number): boolean {
  const before = log.slice(Math.max(0, start - 120), start);
  return QUOTING.test(before) && !/\\n|["']\s*[:,}]/.test(before.slice(before.lastIndexOf('>')));
}
