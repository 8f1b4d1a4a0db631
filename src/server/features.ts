import {
  CodeActionKind,
  CompletionItemKind,
  InsertTextFormat,
  MarkupKind,
  SymbolKind,
  type CodeAction,
  type CompletionItem,
  type DocumentSymbol,
  type FoldingRange,
  type FormattingOptions,
  type Hover,
  type Location,
  type Position,
  type Range,
  type TextEdit,
} from 'vscode-languageserver/node';
import type { Checker } from '../language/checking/checker';
import { suggestionsIn } from '../language/completion';
import type { Suggestion } from '../language/completion/suggestion';
import { definitionAt } from '../language/directives/hover';
import { frameAfter } from '../language/document';
import { frameAt } from '../language/document/cursor';
import { formatText } from '../language/format';
import { hoverIn } from '../language/hover';
import { foldsOf, outlineOf } from '../language/outline';
import { applyEdits, shifted, type Finding, type Fix } from '../text/finding';
import type { Analysis } from './analysis';
import { toDiagnostic, toRange, toTextEdit } from './convert';
import { OPEN_AS_SCRIPT } from './protocol';

/** Each language feature in the protocol's terms. */

const ITEM_KINDS: Readonly<Record<Suggestion['kind'], CompletionItemKind>> = {
  element: CompletionItemKind.Field,
  attribute: CompletionItemKind.Property,
  value: CompletionItemKind.EnumMember,
  keyword: CompletionItemKind.Keyword,
  variable: CompletionItemKind.Variable,
  frame: CompletionItemKind.Snippet,
};
const MOST_FINDINGS_FIXED = 20;

export function complete(
  { document, frames, settings }: Analysis,
  position: Position,
  checker: Checker,
): CompletionItem[] {
  const offset = document.offsetAt(position);
  const frame = frameAt(frames, offset) ?? frameAfter(frames, document.getText(), settings);
  const suggestions = suggestionsIn(frame, offset - frame.start, checker.schemasFor(frame, settings).model, settings);
  return suggestions.map(({ label, kind, detail, documentation, span, filterText, snippet, alsoEdit }, index) => ({
    label,
    kind: ITEM_KINDS[kind],
    detail,
    labelDetails: { description: detail },
    documentation: documentation ? { kind: MarkupKind.Markdown, value: documentation } : undefined,
    sortText: String(index).padStart(4, '0'),
    filterText,
    insertTextFormat: InsertTextFormat.Snippet,
    textEdit: toTextEdit(document, shifted({ ...span, text: snippet }, frame.start)),
    additionalTextEdits: alsoEdit?.map((edit) => toTextEdit(document, shifted(edit, frame.start))),
  }));
}

export function hover(
  { document, frames, settings }: Analysis,
  position: Position,
  checker: Checker,
): Hover | undefined {
  const offset = document.offsetAt(position);
  const frame = frameAt(frames, offset);
  const found = frame && hoverIn(frame, offset - frame.start, checker.schemasFor(frame, settings).model);
  if (!frame || !found) return undefined;
  return {
    contents: { kind: MarkupKind.Markdown, value: found.markdown },
    range: toRange(document, shifted(found.span, frame.start)),
  };
}

export function definition({ document, frames }: Analysis, position: Position): Location | undefined {
  const offset = document.offsetAt(position);
  const frame = frameAt(frames, offset);
  const span = frame && definitionAt(frame, offset - frame.start);
  return span && { uri: document.uri, range: toRange(document, span) };
}

export function quickFixes(analysis: Analysis, range: Range, canOpenScripts: boolean): CodeAction[] {
  const { document, findings } = analysis;
  const [from, to] = [document.offsetAt(range.start), document.offsetAt(range.end)];
  const actionOf = (finding: Finding, fix: Fix, isOnly: boolean): CodeAction => {
    const action = {
      title: fix.title.replaceAll('`', "'"),
      kind: CodeActionKind.QuickFix,
      diagnostics: [toDiagnostic(document, finding)],
    };
    if (fix.opensAsScript && analysis.kind === 'xml' && canOpenScripts) {
      return {
        ...action,
        command: {
          title: action.title,
          command: OPEN_AS_SCRIPT,
          arguments: [applyEdits(document.getText(), fix.edits)],
        },
      };
    }
    const changes = { [document.uri]: fix.edits.map((edit) => toTextEdit(document, edit)) };
    return { ...action, edit: { changes }, isPreferred: isOnly && !finding.code.startsWith('rule/') };
  };
  return findings
    .filter(({ span }) => span.start <= to && from <= span.end)
    .slice(0, MOST_FINDINGS_FIXED)
    .flatMap((finding) =>
      (finding.fixes?.() ?? []).map((fix, _index, all) => actionOf(finding, fix, all.length === 1)),
    );
}

export function format({ document, kind }: Analysis, { insertSpaces, tabSize }: FormattingOptions): TextEdit[] {
  const { edits } = formatText(document.getText(), kind, insertSpaces ? ' '.repeat(tabSize) : '\t');
  return edits.map((edit) => toTextEdit(document, edit));
}

export function symbols({ document, frames }: Analysis): DocumentSymbol[] {
  return outlineOf(frames).map(({ title, dialect, span, nameSpan }) => ({
    name: title,
    detail: dialect,
    kind: SymbolKind.Event,
    range: toRange(document, span),
    selectionRange: toRange(document, nameSpan),
  }));
}

export function folds({ document, frames }: Analysis): FoldingRange[] {
  return foldsOf(frames)
    .map((span) => toRange(document, span))
    .map(({ start, end }) => ({ startLine: start.line, endLine: end.line - 1 }))
    .filter(({ startLine, endLine }) => endLine > startLine);
}
