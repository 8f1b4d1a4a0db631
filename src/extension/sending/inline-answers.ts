import { Disposable, Hover, InlayHint, languages, MarkdownString, OverviewRulerLane, ThemeColor, window } from 'vscode';
import type { Position, Range, TextDocument, TextEditorDecorationType } from 'vscode';
import { shifted } from '../../text/finding';
import { EPP_LANGUAGES, rangeOf } from '../documents';
import { asPlain } from '../foreign-text';
import { NEXT_STEP, SHOW_SESSION } from './answer-markdown';
import type { FrameResults, InlineAnswer, Tone } from './frame-results';

const SIGNS: Readonly<Record<Tone, string>> = { passed: '✓', failed: '✗', unanswered: '⚠', waiting: '→' };
const EDGES = {
  passed: 'testing.iconPassed',
  failed: 'editorError.foreground',
  unanswered: 'editorWarning.foreground',
};

/** Shows each answer in its frame's first line. It is an inlay hint, since those wrap in a narrow editor, as no lens does. */
export class InlineAnswers implements Disposable {
  private readonly bands = new Map(Object.entries(EDGES).map(([tone, edge]) => [tone, bandOf(tone, edge)]));
  /** A theme's own hints are faint. */
  private readonly ink = window.createTextEditorDecorationType({ color: new ThemeColor('editor.foreground') });
  private readonly subscriptions: Disposable;

  constructor(private readonly results: FrameResults) {
    this.subscriptions = Disposable.from(
      ...this.bands.values(),
      this.ink,
      results.onDidChangeShown(() => this.paint()),
      window.onDidChangeVisibleTextEditors(() => this.paint()),
      languages.registerInlayHintsProvider(EPP_LANGUAGES, {
        onDidChangeInlayHints: results.onDidChangeShown,
        provideInlayHints: (document, range) => this.hintsIn(document, range),
      }),
      languages.registerHoverProvider(EPP_LANGUAGES, {
        provideHover: (document, position) => this.hoverAt(document, position),
      }),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private answersIn(document: TextDocument): (InlineAnswer & { range: Range })[] {
    return this.results
      .of(document)
      .map(({ start, answer }) => ({ ...answer, range: rangeOf(document, shifted(answer.tag, start)) }));
  }

  private hintsIn(document: TextDocument, wanted: Range): InlayHint[] {
    return this.answersIn(document)
      .filter(({ range }) => wanted.contains(range.end))
      .map(({ range, tone, text, explained }) => {
        const hint = new InlayHint(range.end, `${SIGNS[tone]} ${asPlain(text).replace(/\s+/g, ' ')}`);
        return Object.assign(hint, {
          paddingLeft: true,
          paddingRight: true,
          tooltip: explained && withLinks(explained),
        });
      });
  }

  /** What the refusal underlines is explained too, and so is the root for those who turn hints off. */
  private hoverAt(document: TextDocument, position: Position): Hover | undefined {
    const offset = document.offsetAt(position);
    const found = this.results
      .of(document)
      .find(({ start, answer, underlined }) =>
        [answer.tag, ...underlined.map(({ span }) => span)].some(
          (span) => span.start <= offset - start && offset - start < span.end,
        ),
      );
    return found?.answer.explained ? new Hover(withLinks(found.answer.explained)) : undefined;
  }

  private paint(): void {
    for (const editor of window.visibleTextEditors) {
      const answers = this.answersIn(editor.document);
      const aroundHints = answers.map(({ range }) => editor.document.offsetAt(range.end));
      editor.setDecorations(
        this.ink,
        aroundHints.map((at) => rangeOf(editor.document, { start: at - 1, end: at + 1 })),
      );
      for (const [tone, band] of this.bands)
        editor.setDecorations(
          band,
          answers.flatMap((answer) => (answer.tone === tone ? [answer.range] : [])),
        );
    }
  }
}

function bandOf(tone: string, edge: string): TextEditorDecorationType {
  return window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new ThemeColor(`epp.${tone}Background`),
    overviewRulerColor: new ThemeColor(edge),
    overviewRulerLane: OverviewRulerLane.Left,
  });
}

function withLinks(markdown: string): MarkdownString {
  return Object.assign(new MarkdownString(markdown), { isTrusted: { enabledCommands: [NEXT_STEP, SHOW_SESSION] } });
}
