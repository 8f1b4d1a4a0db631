import type { Edit, Span } from '../../text/finding';

/** One completion. Spans count from the start of the frame, and a list of them is in order of merit. */
export interface Suggestion {
  readonly label: string;
  readonly kind: 'element' | 'attribute' | 'value' | 'keyword' | 'variable' | 'frame';
  readonly detail?: string;
  /** Markdown. */
  readonly documentation?: string;
  /** What the suggestion replaces. */
  readonly span: Span;
  /** What the typed text is matched against, if not the label. */
  readonly filterText?: string;
  /** In snippet syntax, with one tab for each level of indentation. */
  readonly snippet: string;
  readonly alsoEdit?: readonly Edit[];
}

export function asSnippet(text: string): string {
  return text.replace(/[$}\\]/g, '\\$&');
}
