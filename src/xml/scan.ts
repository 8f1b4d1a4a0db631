import { errorAt, spanOf, type Finding, type Span } from '../text/finding';
import { MAX_BYTES, MAX_BYTES_LABEL, MAX_DEPTH } from './limits';
import { excessOf } from './too-many-parts';

/** A piece of markup, found without building a tree. For a tag or a DOCTYPE, only its opening and name are spanned. */
export interface Mark extends Span {
  readonly kind: 'comment' | 'cdata' | 'instruction' | 'doctype' | 'open' | 'close';
  /** Of a tag. */
  readonly name: string;
}

export const SECTIONS = new Map<string, { kind: 'comment' | 'cdata' | 'instruction'; terminator: string }>([
  ['<!--', { kind: 'comment', terminator: '-->' }],
  ['<![CDATA[', { kind: 'cdata', terminator: ']]>' }],
  ['<?', { kind: 'instruction', terminator: '?>' }],
]);

/** Linear in the text's length, whatever it holds. An unterminated section is passed over, so it hides nothing. */
export function* scanMarks(text: string): Generator<Mark> {
  const opening = /<!--|<!\[CDATA\[|<\?|<!(?:DOCTYPE|doctype)|<(\/?)([^\s<>/!?=]+)/g;
  const exhausted = new Set<string>();
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const [found, slash, name] = match;
    const start = match.index;
    if (name !== undefined) {
      yield { kind: slash ? 'close' : 'open', name, start, end: opening.lastIndex };
      continue;
    }
    const section = SECTIONS.get(found);
    if (!section) yield { kind: 'doctype', name: '', start, end: opening.lastIndex };
    else if (!exhausted.has(found)) {
      const at = text.indexOf(section.terminator, opening.lastIndex);
      if (at < 0) exhausted.add(found);
      else yield { kind: section.kind, name: '', start, end: (opening.lastIndex = at + section.terminator.length) };
    }
  }
}

export function isEppName(name: string): boolean {
  // Pasted text may hide a soft hyphen or a zero-width space in the name.
  const seen = name.length > 3 ? name.replace(/[\xAD\u200B-\u200F\u2060]/g, '') : name;
  return seen === 'epp' || seen.endsWith(':epp');
}

/** Whether an XML text is ours to look at: its root is called `epp`. */
export function hasEppRoot(text: string): boolean {
  for (const mark of scanMarks(text)) if (mark.kind === 'open') return isEppName(mark.name);
  return false;
}

export function tooLarge(): Finding {
  return errorAt(
    spanOf(0, 0),
    'xml/too-large',
    `This is larger than ${MAX_BYTES_LABEL}, the most that is read. Split it.`,
  );
}

export function tooDeep(span: Span): Finding {
  const message = `Elements nest deeper than ${MAX_DEPTH} levels here, the most that is read. Look for missing end tags.`;
  return errorAt(span, 'xml/too-deep', message);
}

const SHORT_TEXT = 500_000;

/** Why a text is not parsed at all, if there is a reason. */
export function refusalOf(text: string): Finding | undefined {
  if (text.length > MAX_BYTES) return tooLarge();
  // The tree builder finds a short text too deep by itself; a long one is refused before its tree fills the memory.
  if (text.length < SHORT_TEXT && !/<!DOCTYPE/i.test(text)) return excessOf(text);
  const excess = excessOf(text);
  return structuralRefusal(text, excess?.span.start ?? text.length) ?? excess;
}

/** Past the offset `until`, the text is refused anyway. */
function structuralRefusal(text: string, until: number): Finding | undefined {
  const tagEnd = /[^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*){0,99}>/y;
  let depth = 0;
  for (const mark of scanMarks(text)) {
    if (mark.start > until) return undefined;
    if (mark.kind === 'doctype') {
      return errorAt(
        mark,
        'xml/doctype',
        'EPP frames have no DOCTYPE, and its entities are never resolved. Remove it.',
      );
    }
    if (mark.kind === 'close') depth = Math.max(0, depth - 1);
    if (mark.kind !== 'open') continue;
    tagEnd.lastIndex = mark.end;
    if (!tagEnd.test(text) || text[tagEnd.lastIndex - 2] === '/') continue;
    if (++depth > MAX_DEPTH) return tooDeep(mark);
  }
  return undefined;
}

/** Nothing but white space, comments and processing instructions. */
export function isProlog(text: string): boolean {
  let position = 0;
  for (const { kind, start, end } of scanMarks(text)) {
    if ((kind !== 'comment' && kind !== 'instruction') || text.slice(position, start).trim()) return false;
    position = end;
  }
  return !text.slice(position).trim();
}

/** An XML text that is still empty, but for the start of a root that could be `epp`, or a word. */
export function mayBecomeFrame(text: string): boolean {
  return text.length < 2000 && isProlog(text.replace(/(?<=^|[\s>])(?:<(?:e|ep|epp[\w-]*)?|[a-z][\w.:-]*)\s*$/i, ''));
}
