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
  /** Plain text for its place, by which the rules can judge it. */
  readonly trial?: string;
  /** It is the value that stands there now. */
  readonly isPresent?: boolean;
}

export function asSnippet(text: string): string {
  return text.replace(/[$}\\]/g, '\\$&');
}

/** What an editor inserts for a snippet if every default is kept. */
export function asPlainText(snippet: string): string {
  const piece = /\\([$}\\,|])|\$\d+|\$\{\d+(?::((?:\\.|[^\\}])*)|\|((?:\\.|[^\\,|])*)(?:\\.|[^\\|])*\|)?\}/g;
  const defaults = new Map<string, string>();
  return snippet.replace(piece, (whole, escaped?: string, placeholder?: string, choice?: string) => {
    if (escaped) return escaped;
    const stop = /\d+/.exec(whole)?.[0] ?? '';
    if (!defaults.has(stop)) defaults.set(stop, (placeholder ?? choice ?? '').replace(/\\(.)/g, '$1'));
    return defaults.get(stop) ?? '';
  });
}
