import {
  Diagnostic,
  Disposable,
  EventEmitter,
  languages,
  workspace,
  type TextDocument,
  type TextDocumentChangeEvent,
} from 'vscode';
import { shifted, type Finding, type Span } from '../../text/finding';
import { rangeOf } from '../documents';

/** A lens. */
export interface Note {
  /** From the result's `start`. */
  readonly offset: number;
  readonly title: string;
  readonly tooltip?: string;
}

export interface FrameResult extends Span {
  readonly notes: readonly Note[];
  /** The exchange in the session panel. */
  readonly entry?: string;
  /** What the registry's error points at, and directives that failed. Spans count from `start`. */
  readonly underlined: readonly Finding[];
}

/** The last result of each frame that was sent. It moves with its frame, and goes when the frame is edited. */
export class FrameResults implements Disposable {
  private readonly byDocument = new WeakMap<TextDocument, readonly FrameResult[]>();
  private readonly underlines = languages.createDiagnosticCollection('epp-registry');
  private readonly changed = new EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly subscriptions = Disposable.from(
    this.underlines,
    this.changed,
    workspace.onDidChangeTextDocument((change) => this.follow(change)),
    workspace.onDidCloseTextDocument(({ uri }) => this.underlines.delete(uri)),
  );

  of(document: TextDocument): readonly FrameResult[] {
    return this.byDocument.get(document) ?? [];
  }

  set(document: TextDocument, result: FrameResult): void {
    this.keep(document, [...this.of(document).filter(({ start }) => start !== result.start), result]);
    this.changed.fire();
  }

  clear(document: TextDocument): void {
    this.keep(document, []);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private follow({ document, contentChanges }: TextDocumentChangeEvent): void {
    let results = this.of(document);
    if (results.length === 0) return;
    for (const { rangeOffset, rangeLength, text } of contentChanges) {
      results = results.flatMap((result) => {
        if (result.end <= rangeOffset) return [result];
        return result.start >= rangeOffset + rangeLength ? [shifted(result, text.length - rangeLength)] : [];
      });
    }
    this.keep(document, results);
  }

  private keep(document: TextDocument, results: readonly FrameResult[]): void {
    this.byDocument.set(document, results);
    const underlines = results.flatMap(({ start, underlined }) =>
      underlined.map(({ span, message, code }) =>
        Object.assign(new Diagnostic(rangeOf(document, shifted(span, start)), message), { source: 'epp', code }),
      ),
    );
    this.underlines.set(document.uri, underlines);
  }
}
