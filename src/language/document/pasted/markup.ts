import { scanMarks, type Mark } from '../../../xml/scan';
import { readProlog } from '../../../xml/wire';
import {
  addCharacters,
  DOUBLE_QUOTES,
  MOST_TRACES,
  ODD_SPACES,
  SINGLE_QUOTES,
  ZERO_WIDTH,
  type Trace,
} from './characters';

const BLANK = String.raw`[\s${ZERO_WIDTH}]`;
const NOT_BLANK = new RegExp(String.raw`[^\s${ZERO_WIDTH}]`);
const VALUE_OR_END = new RegExp(`=${BLANK}*(["'${DOUBLE_QUOTES}${SINGLE_QUOTES}])|>`, 'g');
const AFTER_VALUE = String.raw`(?=${BLANK}{0,200}(?:[/?]?${BLANK}{0,9}>|$)|${BLANK}{1,200}[^\s=<>"']{1,80}${BLANK}{0,9}=)`;
const ENDS_VALUE = new RegExp(AFTER_VALUE, 'y');
const DOUBLE = { straight: '"', any: new RegExp(`["${DOUBLE_QUOTES}]`), closing: closing(`"${DOUBLE_QUOTES}`) };
const SINGLE = { straight: "'", any: new RegExp(`['${SINGLE_QUOTES}]`), closing: closing(`'${SINGLE_QUOTES}`) };
const BREAK = new RegExp(`[ \\t\\r\\n][ \\t\\r\\n${ODD_SPACES}]*`, 'g');

function closing(quotes: string): RegExp {
  return new RegExp(`[${quotes}]${AFTER_VALUE}`, 'g');
}

/** The traces in tags, in the declaration and directives, and between elements. Values and comments are left alone. */
export function tracesInMarkup(text: string): Trace[] {
  const traces: Trace[] = [];
  const { declaration, bodyStart } = readProlog(text);
  let position = 0;
  let isInValue = false;
  const addGap = (end: number): void => {
    const gap = text.slice(position, end);
    // Joined files each bring their byte-order mark, and what precedes a frame is not sent.
    const isUnsent = end <= (declaration?.start ?? bodyStart);
    if (!NOT_BLANK.test(gap)) addCharacters(traces, isUnsent ? gap.replaceAll('\uFEFF', ' ') : gap, position, ' ');
  };
  for (const mark of scanMarks(text)) {
    if (traces.length >= MOST_TRACES) return traces;
    if (mark.kind === 'open' || !isInValue) addGap(mark.start);
    position = readMark(traces, text, mark);
    if (mark.kind === 'open' || mark.kind === 'close') isInValue = mark.kind === 'open' && text[position - 2] !== '/';
  }
  if (!isInValue) addGap(text.length);
  return traces;
}

/** Returns where the markup ends. */
function readMark(traces: Trace[], text: string, { kind, start, end }: Mark): number {
  if (kind === 'open' || kind === 'close') {
    const next = text.indexOf('<', end);
    return start + readTag(traces, text.slice(start, next < 0 ? undefined : next), start);
  }
  const section = text.slice(start, end);
  if (/^<\?(?:xml|epp)(?![\w-])/.test(section)) readTag(traces, section, start);
  return end;
}

/** Returns the tag's length; `tag` may run on past it. */
function readTag(traces: Trace[], tag: string, offset: number): number {
  for (let at = 0; ;) {
    VALUE_OR_END.lastIndex = at;
    const match = VALUE_OR_END.exec(tag);
    const from = match ? VALUE_OR_END.lastIndex : tag.length;
    const names = tag.slice(at, from);
    addCharacters(traces, names, offset + at, ' ');
    if (!match?.[1]) return from;
    const to = endOfValue(traces, tag, from, offset);
    if (to < 0) return tag.length;
    if (names.includes('xmlns')) addNamespace(traces, tag.slice(from, to), offset + from);
    at = to + 1;
  }
}

/** Inside straight quotes, a curly one is part of the value. */
function endOfValue(traces: Trace[], tag: string, from: number, offset: number): number {
  const opening = tag.charAt(from - 1);
  const { straight, closing } = DOUBLE.any.test(opening) ? DOUBLE : SINGLE;
  const plainEnd = opening === straight ? tag.indexOf(straight, from) : -1;
  ENDS_VALUE.lastIndex = plainEnd + 1;
  if (plainEnd >= 0 && ENDS_VALUE.test(tag)) return plainEnd;
  closing.lastIndex = 0;
  const length = closing.exec(tag.slice(from, plainEnd < 0 ? undefined : plainEnd + 2))?.index ?? -1;
  if (length < 0 || (plainEnd >= 0 && from + length >= plainEnd)) return plainEnd;
  const straighten = (at: number, text: string): void => {
    if (tag[at] !== text && traces.length < MOST_TRACES)
      traces.push({ cause: 'curly-quote', start: offset + at, end: offset + at + 1, text });
  };
  straighten(from - 1, straight);
  if (straight === '"' && /xpath\s*=\s*.$/.test(tag.slice(Math.max(0, from - 20), from))) {
    for (let at = from; at < from + length; at++) if (SINGLE.any.test(tag.charAt(at))) straighten(at, "'");
  }
  straighten(from + length, straight);
  return from + length;
}

export function addNamespace(traces: Trace[], namespace: string, offset: number): void {
  if (namespace.includes('{{') || namespace.length > 1000) return;
  const withoutBreaks = namespace.replace(BREAK, (found: string, index: number) => {
    traces.push({ cause: 'broken-namespace', start: offset + index, end: offset + index + found.length, text: '' });
    return ' '.repeat(found.length);
  });
  addCharacters(traces, withoutBreaks, offset, '');
}
