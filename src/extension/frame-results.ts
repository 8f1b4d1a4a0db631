import { Disposable, EventEmitter, workspace, type TextDocument } from 'vscode';
import type { Span } from '../xml/finding';

export interface FrameResult extends Span {
  /** The text of the lens above the frame. */
  readonly title: string;
  readonly tooltip?: string;
  /** The exchange in the session panel. */
  readonly entry?: string;
}

/** The last result of each frame that was sent. It moves with its frame, and goes when the frame is edited. */
export class FrameResults implements Disposable {
  private readonly byDocument = new WeakMap<TextDocument, FrameResult[]>();
  private readonly changed = new EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly subscription = workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    for (const { rangeOffset, rangeLength, text } of contentChanges) {
      const moved = this.of(document).flatMap((result) => {
        if (result.end <= rangeOffset) return [result];
        const by = text.length - rangeLength;
        return result.start >= rangeOffset + rangeLength
          ? [{ ...result, start: result.start + by, end: result.end + by }]
          : [];
      });
      this.byDocument.set(document, moved);
    }
  });

  of(document: TextDocument): readonly FrameResult[] {
    return this.byDocument.get(document) ?? [];
  }

  set(document: TextDocument, result: FrameResult): void {
    this.byDocument.set(document, [...this.of(document).filter(({ start }) => start !== result.start), result]);
    this.changed.fire();
  }

  dispose(): void {
    Disposable.from(this.subscription, this.changed).dispose();
  }
}
