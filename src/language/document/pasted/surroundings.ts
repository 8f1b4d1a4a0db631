import { scanMarks } from '../../../xml/scan';
import { MOST_TRACES, type Cause, type Trace } from './characters';

const PREFIX = /^[ \t\xA0]{0,80}[CS]:/gm;
const PAGE_BREAK = /^(?:[^<>\r\n]{0,80}\[Page \d+\] *|\f|\f?RFC \d+ {2}[^<>\r\n]{0,80})$/gm;
const FENCE = /^[ \t]{0,8}(?:```|~~~)[`~]{0,8}[\w-]{0,20}[ \t]{0,8}(?:\r\n?|\n|$)/gm;
const LENGTH_HEADER = /^\0[^]{1,3}?(?=<[?\w])/g;
const END_MARK = /[\0\cZ]+/g;

/** What came along with the XML: an RFC's line prefixes and page breaks, Markdown fences, a length header, end marks. */
export function tracesAround(text: string): Trace[] {
  const traces: Trace[] = [];
  const add = (pattern: RegExp, cause: Cause, start = 0, end = text.length): void => {
    for (const { 0: found, index } of text.slice(start, end).matchAll(pattern)) {
      if (traces.length >= MOST_TRACES) return;
      traces.push({ cause, start: start + index, end: start + index + found.length, text: '' });
    }
  };
  if (hasPrefixes(text)) {
    add(PREFIX, 'line-prefix');
    add(PAGE_BREAK, 'line-prefix');
  }
  const tail = text.lastIndexOf('>') + 1;
  add(LENGTH_HEADER, 'pasted-surroundings');
  if (tail > 0) add(FENCE, 'pasted-surroundings', 0, Math.max(0, text.indexOf('<')));
  add(FENCE, 'pasted-surroundings', tail);
  add(END_MARK, 'pasted-surroundings', tail);
  return traces.sort((a, b) => a.start - b.start);
}

/** A prefix before a start tag cannot be a line of a value or of a comment. */
function hasPrefixes(text: string): boolean {
  if (text.search(PREFIX) < 0) return false;
  if (!text.includes('<')) return true;
  for (const { kind, start } of scanMarks(text)) {
    if (kind !== 'open' && kind !== 'instruction') continue;
    const before = text.slice(Math.max(0, start - 160), start).trimEnd();
    if (before.endsWith(':') && /(?:^|[\r\n])[ \t\xA0]*[CS]:$/.test(before)) return true;
  }
  return false;
}
