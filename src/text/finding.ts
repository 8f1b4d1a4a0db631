/** Offsets in UTF-16 code units; the end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Edit extends Span {
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
  /** The result is several frames. An `.xml` file holds one, so there the edited text opens as a new script. */
  readonly opensAsScript?: true;
}

export type Severity = 'error' | 'warning' | 'info' | 'hint';

/** Something wrong with a text. Names and values in the message stand in `backticks`. */
export interface Finding {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly span: Span;
  /** Made only when an editor asks for them. */
  readonly fixes?: () => readonly Fix[];
}

export function errorAt(span: Span, code: string, message: string, ...fixes: Fix[]): Finding {
  return { code, severity: 'error', message, span: { start: span.start, end: span.end }, fixes: () => fixes };
}

export function replacing(span: Span, text: string, title: string): Fix {
  return { title, edits: [{ start: span.start, end: span.end, text }] };
}

export function spanOf(start: number, length: number): Span {
  return { start, end: start + length };
}

export function shifted<T extends Span>(span: T, by: number): T {
  return { ...span, start: span.start + by, end: span.end + by };
}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let position = 0;
  for (const edit of [...edits].sort((a, b) => a.start - b.start)) {
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position);
}
