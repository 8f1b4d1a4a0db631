import { CodeActionKind, ErrorCodes, ResponseError, SymbolKind } from 'vscode-languageserver/node';
import type {
  CodeAction,
  DocumentSymbol,
  FoldingRange,
  FormattingOptions,
  Hover,
  Location,
  Position,
  Range,
  SymbolInformation,
  TextEdit,
  WorkspaceEdit,
} from 'vscode-languageserver/node';
import type { Checker } from '../language/checking/checker';
import { definitionAt } from '../language/directives/hover';
import { frameAt } from '../language/document/cursor';
import { formatText } from '../language/format';
import { hoverIn } from '../language/hover';
import { foldsOf, outlineOf } from '../language/outline';
import { twinNames } from '../language/tag-pairs';
import { applyEdits, shifted, type Finding, type Fix } from '../text/finding';
import { withQuotes } from '../text/phrases';
import { markupOf, type Abilities } from './abilities';
import type { Analysis } from './analysis';
import { toDiagnostic, toRange, toTextEdit } from './convert';
import { OPEN_AS_SCRIPT } from './protocol';

/** Each language feature but completion, in the protocol's terms. */

const MOST_FINDINGS_FIXED = 20;
const XML_NAME = /^(?:[\p{L}_][\p{L}\d_.-]*:)?[\p{L}_][\p{L}\d_.-]*$/u;

export function hover(
  { document, frames, settings }: Analysis,
  position: Position,
  checker: Checker,
  abilities: Abilities,
): Hover | undefined {
  const offset = document.offsetAt(position);
  const frame = frameAt(frames, offset);
  const found = frame && hoverIn(frame, offset - frame.start, checker.schemasFor(frame, settings).model);
  if (!frame || !found) return undefined;
  return {
    contents: markupOf(found.markdown, abilities.markdownInHovers),
    range: toRange(document, shifted(found.span, frame.start)),
  };
}

export function definition({ document, frames }: Analysis, position: Position): Location | undefined {
  const offset = document.offsetAt(position);
  const frame = frameAt(frames, offset);
  const span = frame && definitionAt(frame, offset - frame.start);
  return span && { uri: document.uri, range: toRange(document, span) };
}

export function quickFixes(analysis: Analysis, range: Range, abilities: Abilities): CodeAction[] {
  const { document, findings } = analysis;
  const [from, to] = [document.offsetAt(range.start), document.offsetAt(range.end)];
  const actionOf = (finding: Finding, fix: Fix, isOnly: boolean): CodeAction => {
    const action = {
      title: withQuotes(fix.title),
      kind: CodeActionKind.QuickFix,
      diagnostics: [toDiagnostic(document, finding, abilities)],
    };
    if (fix.opensAsScript && analysis.kind === 'xml' && abilities.isWorkbench) {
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

export function symbols(
  { document, frames }: Analysis,
  { nestedSymbols }: Abilities,
): DocumentSymbol[] | SymbolInformation[] {
  const nested = outlineOf(frames).map(({ title, dialect, span, nameSpan }) => ({
    name: title,
    detail: dialect,
    kind: SymbolKind.Event,
    range: toRange(document, span),
    selectionRange: toRange(document, nameSpan),
  }));
  return nestedSymbols
    ? nested
    : nested.map(({ name, kind, range }) => ({ name, kind, location: { uri: document.uri, range } }));
}

export function folds({ document, frames }: Analysis): FoldingRange[] {
  return foldsOf(frames)
    .map((span) => toRange(document, span))
    .map(({ start, end }) => ({ startLine: start.line, endLine: end.line - 1 }))
    .filter(({ startLine, endLine }) => endLine > startLine);
}

/** The tag name at a position first, then its twin. */
export function tagNames({ document, frames }: Analysis, position: Position): Range[] {
  const offset = document.offsetAt(position);
  const frame = frameAt(frames, offset);
  return frame
    ? twinNames(frame.text, offset - frame.start).map((span) => toRange(document, shifted(span, frame.start)))
    : [];
}

export function rename(analysis: Analysis, position: Position, newText: string): WorkspaceEdit | ResponseError {
  if (!XML_NAME.test(newText))
    return new ResponseError(ErrorCodes.InvalidParams, 'Give a name such as domain:info, without spaces or brackets.');
  return { changes: { [analysis.document.uri]: tagNames(analysis, position).map((range) => ({ range, newText })) } };
}
