import { Disposable, window, workspace, type TextDocument } from 'vscode';
import { twinNames } from '../../language/tag-pairs';
import { OWN_LANGUAGES, rangeOf } from '../documents';

const PAUSE_MS = 300;
const REACH = 200;

/** VS Code's linked editing misses the keys that are pressed while it asks for the twin. This catches up after them. */
export function keepTwinsAlike(): Disposable {
  let timer: NodeJS.Timeout | undefined;
  const typing = workspace.onDidChangeTextDocument(({ document, contentChanges: [change, other], reason }) => {
    if (!change || !OWN_LANGUAGES.includes(document.languageId)) return;
    clearTimeout(timer);
    const end = change.rangeOffset + change.text.length;
    const before = document.getText(rangeOf(document, { start: Math.max(0, end - REACH), end }));
    const isInName = !other && !reason && /^[\w:.-]*$/.test(change.text) && /<\/?[\w:.-]+$/.test(before);
    if (isInName && workspace.getConfiguration('editor', document).get('linkedEditing'))
      timer = setTimeout(copyName, PAUSE_MS, document, end);
  });
  return Disposable.from(typing, { dispose: () => clearTimeout(timer) });
}

function copyName(document: TextDocument, offset: number): void {
  const editor = window.activeTextEditor;
  if (editor?.document !== document) return;
  const [own, twin] = twinNames(document.getText(), offset).map((span) => rangeOf(document, span));
  // If the cursor is in the twin, the edit was linked editing's own, and this name is the one that lags.
  const [from, to] = twin?.contains(editor.selection.active) ? [twin, own] : [own, twin];
  if (!from || !to || document.getText(from) === document.getText(to)) return;
  void editor.edit((edit) => edit.replace(to, document.getText(from)), { undoStopBefore: false, undoStopAfter: false });
}
