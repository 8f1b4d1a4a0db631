import {
  Diagnostic,
  Disposable,
  EventEmitter,
  languages,
  Range,
  workspace,
  type TextDocument,
  type TextDocumentChangeEvent,
} from 'vscode';
import { shifted, type Finding, type Span } from '../xml/finding';

export interface FrameResult extends Span {
  /** The text of the lens above the frame. */
  readonly title: string;
  readonly tooltip?: string;
  /** The exchange in the session panel. */
  readonly entry?: string;
  /** What the registry's error points at. Spans count from `start`. */
  readonly blamed?: readonly Finding[];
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
    const underlines = results.flatMap(({ start, blamed = [] }) =>
      blamed.map(({ span, message, code }) => {
        const range = new Range(document.positionAt(start + span.start), document.positionAt(start + span.end));
        return Object.assign(new Diagnostic(range, message), { source: 'epp', code });
      }),
    );
    this.underlines.set(document.uri, underlines);
  }
}
