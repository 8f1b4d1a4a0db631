import { Range, window, type QuickPickItem, type TextEditor } from 'vscode';
import { DIALECTS } from '../dialects';
import type { FrameSummary } from '../server/protocol';
import { readDirectives } from '../xml/directives';
import { lineEndOf } from '../xml/edits';
import type { Edit } from '../xml/finding';

interface DialectItem extends QuickPickItem {
  readonly id?: string;
}

/** The choice is written into the file as a directive, so the command line and colleagues see the same. */
export async function chooseDialect(editor: TextEditor, frame: FrameSummary): Promise<void> {
  const { document } = editor;
  const items: DialectItem[] = [
    ...DIALECTS.map(({ id, title }) => ({
      id,
      label: title,
      description: id === frame.dialect ? `${id} · in use` : id,
    })),
    { label: 'Detect automatically', description: 'removes this frame’s dialect directive' },
  ];
  const placeHolder = `Now ${frame.dialect}, because ${frame.reason.replaceAll('`', '')}`;
  const { version } = document;
  const picked = await window.showQuickPick(items, {
    title: 'Check this frame as',
    placeHolder,
    matchOnDescription: true,
  });
  if (!picked || document.version !== version) return;
  const { start, end, text } = directiveEdit(document.getText(), frame, picked.id);
  await editor.edit((edit) => edit.replace(new Range(document.positionAt(start), document.positionAt(end)), text));
}

function directiveEdit(source: string, frame: FrameSummary, id: string | undefined): Edit {
  const lineEnd = lineEndOf(source);
  const text = id === undefined ? '' : `<?epp dialect name="${id}"?>${lineEnd}`;
  const old = readDirectives(source.slice(frame.start, frame.rootStart)).findLast(({ name }) => name === 'dialect');
  if (!old) return { start: frame.rootStart, end: frame.rootStart, text };
  const end = frame.start + old.end;
  return { start: frame.start + old.start, end: source.startsWith(lineEnd, end) ? end + lineEnd.length : end, text };
}
