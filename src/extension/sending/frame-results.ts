import {
  Diagnostic,
  Disposable,
  EventEmitter,
  languages,
  workspace,
  type TextDocument,
  type TextDocumentChangeEvent,
} from 'vscode';
import { isSameDestination, type Destination } from '../../config/destination';
import type { FrameSummary } from '../../server/protocol';
import { shifted, type Finding, type Span } from '../../text/finding';
import { rangeOf } from '../documents';
import { asPlain } from '../foreign-text';

/** A lens above a directive. */
export interface Note {
  /** From the result's `start`. */
  readonly offset: number;
  readonly title: string;
}

export type Tone = 'passed' | 'failed' | 'unanswered' | 'waiting';

/** What shows in the frame's first line. */
export interface InlineAnswer {
  /** The root's start tag, from the result's `start`. */
  readonly tag: Span;
  readonly tone: Tone;
  readonly verdict: string;
  /** The code and the summary. */
  readonly text: string;
  /** Markdown. */
  readonly explained?: string;
}

export interface FrameResult extends Span {
  /** It shows only while its frame would go there again. */
  readonly destination: Destination;
  readonly answer: InlineAnswer;
  readonly notes: readonly Note[];
  /** The exchange in the session panel. */
  readonly entry?: string;
  /** What the registry's error points at, and directives that failed. Spans count from `start`. */
  readonly underlined: readonly Finding[];
}

/** The last result of each frame that was sent. It moves with its frame, and goes when the frame is edited. */
export class FrameResults implements Disposable {
  private readonly byDocument = new WeakMap<TextDocument, readonly FrameResult[]>();
  /** By their notes, which stay the same while a result moves. */
  private readonly elsewhere = new WeakSet<FrameResult['notes']>();
  private readonly underlines = languages.createDiagnosticCollection('epp-registry');
  private readonly changed = new EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly shownChanged = new EventEmitter<void>();
  /** Also when a result has moved, gone or been hidden, which lenses follow by themselves. */
  readonly onDidChangeShown = this.shownChanged.event;
  private readonly subscriptions = Disposable.from(
    this.underlines,
    this.changed,
    this.shownChanged,
    workspace.onDidChangeTextDocument((change) => this.follow(change)),
    workspace.onDidCloseTextDocument(({ uri }) => this.underlines.delete(uri)),
  );

  /** Those that the frames' present destinations gave. */
  of(document: TextDocument): readonly FrameResult[] {
    return this.all(document).filter((result) => !this.elsewhere.has(result.notes));
  }

  set(document: TextDocument, result: FrameResult): void {
    const [same, others] = [(other: FrameResult): boolean => other.start === result.start, this.all(document)];
    for (const other of others.filter(same)) this.elsewhere.add(other.notes);
    const kept = others.filter((other) => !same(other) || !isSameDestination(other.destination, result.destination));
    this.keep(document, [...kept, result]);
    this.changed.fire();
  }

  /** Hides the results of frames that now go elsewhere, and shows again those whose profile is back. */
  aim(document: TextDocument, frames: readonly FrameSummary[]): void {
    const results = this.all(document);
    if (results.length === 0) return;
    for (const { start, destination, notes } of results) {
      const frame = frames.find(({ end }) => start < end);
      if (frame && isSameDestination(frame.destination, destination)) this.elsewhere.delete(notes);
      else this.elsewhere.add(notes);
    }
    this.keep(document, results);
  }

  clear(document: TextDocument): void {
    this.keep(document, []);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private all(document: TextDocument): readonly FrameResult[] {
    return this.byDocument.get(document) ?? [];
  }

  private follow({ document, contentChanges }: TextDocumentChangeEvent): void {
    let results = this.all(document);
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
    const underlines = this.of(document).flatMap(({ start, underlined }) =>
      underlined.map(({ span, message, code }) =>
        Object.assign(new Diagnostic(rangeOf(document, shifted(span, start)), asPlain(message)), {
          source: 'epp',
          code,
        }),
      ),
    );
    this.underlines.set(document.uri, underlines);
    this.shownChanged.fire();
  }
}
