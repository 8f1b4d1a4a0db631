import { shifted, type Edit, type Span } from '../text/finding';
import { lineEndOf } from '../xml/edits';
import type { XmlElement } from '../xml/element';
import { trimXml } from '../xml/escape';
import { splitFrames, type FileKind, type Frame } from '../xml/frames';
import { parseXml } from '../xml/parse';
import { scanMarks } from '../xml/scan';

export interface Formatting {
  /** Each replaces white space between two pieces of markup, so no value can change. */
  readonly edits: readonly Edit[];
  /** Frames that are not well-formed are left as they are. */
  readonly skipped: readonly Frame[];
}

interface Layout {
  readonly source: string;
  readonly lineEnd: string;
  readonly step: string;
  readonly edits: Edit[];
}

export function formatText(text: string, kind: FileKind, step = '  '): Formatting {
  const lineEnd = lineEndOf(text);
  const edits: Edit[] = [];
  const skipped: Frame[] = [];
  const frames = splitFrames(text, kind);
  for (const frame of frames) {
    const { root, faults } = parseXml(frame.text);
    if (!root || faults.length > 0) {
      skipped.push(frame);
      continue;
    }
    const isLast = frame === frames.at(-1);
    const layout: Layout = {
      source: text.slice(frame.start, isLast ? undefined : frame.end),
      lineEnd,
      step,
      edits: [],
    };
    // White space after a broken frame may count as part of it, so none is added there.
    const followsBroken = skipped.at(-1)?.end === frame.start;
    const lead = followsBroken
      ? (/^[ \t\r\n]*/.exec(frame.text)?.[0] ?? '')
      : lineEnd.repeat(frame.start === 0 ? 0 : 2);
    layOutGap({ start: 0, end: root.start }, '', '', layout, lead);
    layOutChildren(root, '', layout);
    if (isLast) layOutGap({ start: root.end, end: layout.source.length }, '', '', layout);
    for (const edit of layout.edits) edits.push(frame.start === 0 ? edit : shifted(edit, frame.start));
  }
  return { edits, skipped };
}

function layOutChildren(element: XmlElement, indent: string, layout: Layout): void {
  const { children } = element;
  const gaps = [element.contentStart, ...children.map(({ end }) => end)].map((start, index) => ({
    start,
    end: children[index]?.start ?? element.contentEnd,
  }));
  if (children.length === 0 || keepsItsSpace(element) || !gaps.every((gap) => spacesIn(gap, layout.source))) return;
  const inner = indent + layout.step;
  for (const gap of gaps) layOutGap(gap, inner, gap === gaps.at(-1) ? indent : inner, layout);
  for (const child of children) layOutChildren(child, inner, layout);
}

/** A signature covers the white space of what it signs. */
function keepsItsSpace(element: XmlElement): boolean {
  const isSigned = element.local === 'signedMark' || element.child('Signature') !== undefined;
  return isSigned || element.attributeValue('xml:space') === 'preserve';
}

/** The white space around the comments and instructions in a gap; undefined if the gap holds anything else. */
function spacesIn(gap: Span, source: string): Span[] | undefined {
  const text = source.slice(gap.start, gap.end);
  const marks = text.includes('<')
    ? [...scanMarks(text)].filter(({ kind }) => kind === 'comment' || kind === 'instruction')
    : [];
  const spaces = [0, ...marks.map(({ end }) => end)].map((start, index) => ({
    start,
    end: marks[index]?.start ?? text.length,
  }));
  return spaces.every(({ start, end }) => trimXml(text.slice(start, end)) === '')
    ? spaces.map((space) => shifted(space, gap.start))
    : undefined;
}

/** Each comment gets a line, unless it ends one. One blank line is kept where there were any. */
function layOutGap(gap: Span, inner: string, last: string, { source, lineEnd, edits }: Layout, lead?: string): void {
  const spaces = spacesIn(gap, source) ?? [];
  const breaksIn = (space: Span | undefined): number =>
    space ? source.slice(space.start, space.end).split('\n', 3).length - 1 : 0;
  for (const [index, space] of spaces.entries()) {
    const isFinal = index === spaces.length - 1;
    const endsLine =
      index === 0 && source.startsWith('<!--', space.end) && breaksIn(space) === 0 && breaksIn(spaces[1]) > 0;
    const keepsBlank = breaksIn(space) > 1 && space.end < source.length;
    const usual = endsLine ? ' ' : lineEnd.repeat(keepsBlank ? 2 : 1) + (isFinal ? last : inner);
    const text = index === 0 && lead !== undefined && !(lead && endsLine) ? lead : usual;
    if (text !== source.slice(space.start, space.end)) edits.push({ start: space.start, end: space.end, text });
  }
}
