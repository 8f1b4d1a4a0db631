import { applyEdits, type Edit, type Finding, type Fix, type Span } from '../../../text/finding';
import { countOf } from '../../../text/phrases';
import type { XmlElement } from '../../../xml/element';
import { isRefused, parseXml, type XmlTree } from '../../../xml/parse';
import {
  DASHES,
  DOUBLE_QUOTES,
  LIGATURES,
  nameOfInvisible,
  ODD_SPACES,
  SINGLE_QUOTES,
  ZERO_WIDTH,
  type Cause,
  type Trace,
} from './characters';
import { tracesInMarkup } from './markup';
import { tracesAround } from './surroundings';
import { tracesInValues } from './values';

/** A frame whose markup was damaged by being copied from a PDF, a web page or an RFC. */
export interface Pasted {
  readonly findings: readonly Finding[];
  /** Of the mended text, so its offsets are not the frame's. */
  readonly root: XmlElement | undefined;
  /** Mended as far as that moves nothing, which is enough to read its directives. */
  readonly legible: string;
}

const TYPESET = new RegExp(`[${ODD_SPACES}${ZERO_WIDTH}${DASHES}${LIGATURES}${DOUBLE_QUOTES}${SINGLE_QUOTES}]`);
const SUSPECT = /[CS]:|xmlns[^\s=]{0,80}\s*=\s*["'][^\s"'<]*\s/;
const BROKEN_URI = /URI>\s*[^\s<]+\s+[^\s<]/;
// Nobody pastes more, and a second tree of a huge frame would not fit in memory.
const LONGEST_PASTE = 2_000_000;

const WORDING: Readonly<Record<Cause, { cause: (found: string) => string; cure: string }>> = {
  'line-prefix': {
    cause: () => 'The `C:` or `S:` prefix marks the client’s or server’s lines in an RFC or a log, and is not XML',
    cure: 'Remove the line prefixes',
  },
  'pasted-surroundings': {
    cause: (found) =>
      /^\s*[`~]/.test(found)
        ? 'This Markdown code fence was copied along with the frame'
        : 'These control characters (a length header, a NUL or a Ctrl-Z) were saved along with the frame',
    cure: 'Remove what surrounds the frame',
  },
  'curly-quote': {
    cause: () => 'This is a curly quote, as pasted from a PDF or a web page, and XML takes only straight ones',
    cure: 'Straighten the quotes',
  },
  'invisible-character': {
    cause: (found) =>
      `There is an invisible ${nameOfInvisible(found.charAt(0))} here, as pasted from a PDF or a web page`,
    cure: 'Clear the invisible characters',
  },
  ligature: {
    cause: () => 'This is a ligature, one character that looks like several letters, as pasted from a PDF',
    cure: 'Write the ligatures as letters',
  },
  'typographic-dash': {
    cause: () => 'This is a typographic dash, as pasted from a PDF or a web page, and not the hyphen `-`',
    cure: 'Write the dashes as hyphens',
  },
  'broken-namespace': {
    cause: () => 'This namespace is broken across lines or by a space, which makes it another namespace',
    cure: 'Join the namespace',
  },
};

/** Undefined if the markup has no trace of pasting, which one look tells of nearly every frame. */
export function readPasted(text: string, tree: XmlTree): Pasted | undefined {
  if (text.length > LONGEST_PASTE || isRefused(tree)) return undefined;
  if (tree.faults.length === 0 && !TYPESET.test(text) && !SUSPECT.test(text)) return undefined;
  const around = tracesAround(text);
  const blanked = around.map((trace) => ({ ...trace, text: ' '.repeat(trace.end - trace.start) }));
  const traces = [...around, ...tracesInMarkup(applyEdits(text, blanked))];
  if (traces.length === 0) return undefined;
  const inPlace = traces.filter((trace) => trace.text.length === trace.end - trace.start);
  const { root: mended } = parseXml(withMendedMarkup(text));
  return { findings: findingsOf(traces, text, 'error'), root: mended, legible: applyEdits(text, inPlace) };
}

/**
 * Adds warnings of what was pasted into values. Where a value is refused because of it, that finding keeps its code and
 * severity, and names the real cause.
 */
export function withPastedValues(
  findings: Finding[],
  { text, tree: { root }, isWire }: { text: string; tree: XmlTree; isWire?: boolean },
): Finding[] {
  if (!root || isWire || text.length > LONGEST_PASTE || !(TYPESET.test(text) || BROKEN_URI.test(text))) return findings;
  const unexplained = new Set(tracesInValues(root));
  const explained = findings.map((finding) => {
    const isAboutValue = finding.code === 'schema/value' || finding.code.startsWith('rule/');
    const inside = isAboutValue ? [...unexplained].filter((trace) => holds(finding.span, trace)) : [];
    const [cause] = findingsOf(inside, text, finding.severity);
    if (!cause) return finding;
    for (const trace of inside) unexplained.delete(trace);
    const fixes = (): Fix[] => [...(cause.fixes?.() ?? []), ...(finding.fixes?.() ?? [])];
    return { ...finding, message: `${cause.message} ${finding.message}`, fixes };
  });
  return [...explained, ...findingsOf([...unexplained], text, 'warning')];
}

function holds(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** One for each cause, at its first place. */
function findingsOf(traces: readonly Trace[], text: string, severity: Finding['severity']): Finding[] {
  const firsts = traces.filter((trace, index) => traces.findIndex(({ cause }) => cause === trace.cause) === index);
  return firsts.map(({ cause, start, end }) => {
    const edits = traces.filter((trace) => trace.cause === cause);
    const { cause: describe, cure } = WORDING[cause];
    const more = edits.length > 1 ? ` (${countOf(edits.length, 'place')} in this frame)` : '';
    const fixes = (): Fix[] => {
      const mended = withMendedValues(withMendedMarkup(text));
      const all = { title: 'Clean up all pasted text in this frame', edits: [difference(text, mended)] };
      return mended === applyEdits(text, edits) ? [{ title: cure, edits }] : [all, { title: cure, edits }];
    };
    const message = `${describe(text.slice(start, end))}. ${cure}${more}.`;
    return { code: `xml/${cause}`, severity, message, span: { start, end }, fixes };
  });
}

function withMendedMarkup(text: string): string {
  const bare = applyEdits(text, tracesAround(text));
  return applyEdits(bare, tracesInMarkup(bare));
}

function withMendedValues(text: string): string {
  const { root } = parseXml(text);
  return root ? applyEdits(text, tracesInValues(root)) : text;
}

/** One edit, which splits neither a CRLF nor a surrogate pair. */
function difference(before: string, after: string): Edit {
  const shorter = Math.min(before.length, after.length);
  let [start, tail] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  if (/[\r\uD800-\uDBFF]/.test(before.charAt(start - 1))) start--;
  while (tail < shorter - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (/[\n\uDC00-\uDFFF]/.test(before.charAt(before.length - tail))) tail--;
  return { start, end: before.length - tail, text: after.slice(start, after.length - tail) };
}
