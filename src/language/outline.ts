import { effectOf } from '../epp/effects';
import { meaningOf } from '../epp/results';
import { shifted, spanOf, type Span } from '../text/finding';
import { scanMarks } from '../xml/scan';
import type { EppFrame } from './document';

export interface OutlineEntry {
  readonly title: string;
  readonly dialect: string;
  readonly span: Span;
  readonly nameSpan: Span;
}

const MOST_FOLDS = 5000;

/** One entry a frame. Spans count from the start of the file. */
export function outlineOf(frames: readonly EppFrame[]): OutlineEntry[] {
  return frames.flatMap((frame) => {
    const { root } = frame.tree;
    if (!root) return [];
    const lead = frame.text.search(/\S/);
    const span = shifted({ start: lead, end: root.end }, frame.start);
    return [
      {
        title: titleOf(frame),
        dialect: frame.choice.dialect.title,
        span,
        nameSpan: shifted(root.nameSpan, frame.start),
      },
    ];
  });
}

function titleOf({ tree, choice: { dialect } }: EppFrame): string {
  if (tree.root?.child('greeting')) return 'greeting';
  const response = tree.root?.child('response');
  if (!response) return effectOf(tree, dialect).label;
  const code = Number(response.child('result')?.attributeValue('code'));
  return code ? `response ${code}: ${meaningOf(code, dialect)}` : 'response';
}

/** Frames, and the elements and comments in them, each up to the start of its last line's markup. */
export function foldsOf(frames: readonly EppFrame[]): Span[] {
  const folds = frames.flatMap(({ tree: { root }, text, start }) => {
    const elements = (root?.descendants(undefined, [root]) ?? []).filter(({ children }) => children.length > 0);
    const comments = text.includes('<!--') ? [...scanMarks(text)].filter(({ kind }) => kind === 'comment') : [];
    return [...elements.map((element) => spanOf(element.start, element.contentEnd - element.start)), ...comments].map(
      (span) => shifted(span, start),
    );
  });
  return folds.slice(0, MOST_FOLDS);
}
