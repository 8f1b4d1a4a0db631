import { commands, TextEditorSelectionChangeKind, window, type Disposable, type TextEditor } from 'vscode';
import { isEppDocument } from '../documents';
import type { LanguageServer } from './language-server';

/** Opens a field's choices, with their meanings, when Tab arrives in it. A snippet's own list would show bare codes. */
export function offerChoicesOnArrival(server: LanguageServer): Disposable {
  // Accepting a choice leaves the cursor in the same field.
  let offeredAt: string | undefined;
  return window.onDidChangeTextEditorSelection(async ({ textEditor: editor, kind }) => {
    const { document, selection } = editor;
    const isMovedByUser =
      kind === TextEditorSelectionChangeKind.Keyboard || kind === TextEditorSelectionChangeKind.Mouse;
    const place = `${document.uri.toString()} ${document.offsetAt(selection.start)}`;
    if (isMovedByUser || place === offeredAt || !isWholeValue(editor) || !isEppDocument(document)) return;
    offeredAt = place;
    const hasChoices = await server.hasChoicesAt(document, selection.active);
    if (hasChoices && editor === window.activeTextEditor && editor.selection.isEqual(selection))
      await commands.executeCommand('editor.action.triggerSuggest');
  });
}

function isWholeValue({ document, selection: { start, end, isSingleLine } }: TextEditor): boolean {
  const { text } = document.lineAt(start);
  const [before, after] = [text.slice(0, start.character).slice(-2), text.slice(end.character, end.character + 2)];
  return isSingleLine && (before === '="' ? after.startsWith('"') : before.endsWith('>') && after === '</');
}
