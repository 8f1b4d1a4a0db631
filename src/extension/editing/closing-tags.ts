import { SnippetString, window, workspace, type Disposable, type TextEditor } from 'vscode';
import { afterBracket } from '../../language/tag-pairs';
import { OWN_LANGUAGES, rangeOf } from '../documents';

/** A `>` that was typed, and the end of what has been typed since. */
interface Typing {
  readonly editor: TextEditor;
  readonly bracket: number;
  end: number | undefined;
}

const MOST_ATTEMPTS = 20;

export function closeTagsAsTyped(): Disposable {
  let typing: Typing | undefined;
  return workspace.onDidChangeTextDocument(({ document, contentChanges: [change, other], reason }) => {
    const editor = window.activeTextEditor;
    if (!change || editor?.document !== document || !OWN_LANGUAGES.includes(document.languageId)) return;
    const end = other || reason ? undefined : change.rangeOffset + change.text.length;
    if (typing) typing.end = typing.end === change.rangeOffset && !/[<\n]/.test(change.text) ? end : undefined;
    if (change.text === '>' && end) void pair((typing = { editor, bracket: end, end }));
  });
}

/** VS Code refuses an edit if another key was pressed meanwhile, so it is tried again further on. */
async function pair(typing: Typing): Promise<void> {
  const { editor, bracket } = typing;
  const { document } = editor;
  for (let attempt = 0; attempt < MOST_ATTEMPTS && !document.isClosed; attempt++) {
    const { end } = typing;
    const cure = afterBracket(document.getText(), bracket);
    if (!cure) return;
    const joined = { undoStopBefore: false, undoStopAfter: false };
    if ('remove' in cure) {
      if (await editor.edit((edit) => edit.delete(rangeOf(document, cure.remove)), joined)) return;
    } else {
      const snippet = new SnippetString('$0').appendText(cure.add);
      if (end === undefined || (await editor.insertSnippet(snippet, document.positionAt(end), joined))) return;
    }
  }
}
