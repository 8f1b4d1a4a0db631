import { CompletionItemKind, InsertTextFormat } from 'vscode-languageserver/node';
import type { CompletionItem, CompletionList, Position } from 'vscode-languageserver/node';
import type { Checker } from '../language/checking/checker';
import { suggestionsIn } from '../language/completion';
import { asPlainText, type Suggestion } from '../language/completion/suggestion';
import { frameAfter } from '../language/document';
import { frameAt } from '../language/document/cursor';
import { shifted } from '../text/finding';
import { markupOf, type Abilities } from './abilities';
import type { Analysis } from './analysis';
import { toTextEdit } from './convert';

const ITEM_KINDS: Readonly<Record<Suggestion['kind'], CompletionItemKind>> = {
  element: CompletionItemKind.Field,
  attribute: CompletionItemKind.Property,
  value: CompletionItemKind.EnumMember,
  keyword: CompletionItemKind.Keyword,
  variable: CompletionItemKind.Variable,
  frame: CompletionItemKind.Snippet,
};
/** Tab accepts a value, and must not have to be pressed again to reach the next field. */
const NEXT_FIELD = { title: 'Go to the next field', command: 'jumpToNextSnippetPlaceholder' };

export function complete(
  analysis: Analysis,
  position: Position,
  checker: Checker,
  abilities: Abilities,
): CompletionList {
  const { document, frames, settings, kind: fileKind } = analysis;
  const offset = document.offsetAt(position);
  const frame = frameAt(frames, offset) ?? frameAfter(frames, document.getText(), settings);
  const { model } = checker.everySchemaOf(frame.choice.dialect, settings);
  const suggestions = suggestionsIn(frame, offset - frame.start, model, settings, fileKind);
  const items = suggestions.map((suggestion, index): CompletionItem => {
    const { label, kind, detail, documentation, span, filterText, snippet, alsoEdit, isPresent } = suggestion;
    const text = abilities.snippets ? snippet : asPlainText(snippet);
    return {
      label,
      kind: ITEM_KINDS[kind],
      detail,
      labelDetails: abilities.labelDetails ? { description: detail } : undefined,
      documentation: documentation ? markupOf(documentation, abilities.markdownInCompletions) : undefined,
      sortText: String(index).padStart(4, '0'),
      preselect: isPresent,
      filterText,
      insertTextFormat: abilities.snippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: toTextEdit(document, shifted({ ...span, text }, frame.start)),
      additionalTextEdits: alsoEdit?.map((edit) => toTextEdit(document, shifted(edit, frame.start))),
      command: kind === 'value' && abilities.isWorkbench ? NEXT_FIELD : undefined,
    };
  });
  // Which values are listed, and whether a frame can start here at all, depends on the next letter.
  return { items, isIncomplete: !analysis.isFrame || suggestions.some(({ kind }) => kind === 'value') };
}
