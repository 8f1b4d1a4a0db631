import { window, type QuickPickItem, type TextEditor } from 'vscode';
import { DIALECTS } from '../../dialects';
import { dialectEdit } from '../../language/fixes/dialect-edit';
import type { FrameSummary } from '../../server/protocol';
import { shifted } from '../../text/finding';
import { rangeOf } from '../documents';
import { asPlain } from '../foreign-text';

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
  const placeHolder = `Now ${frame.dialect}, because ${asPlain(frame.reason)}`;
  const { version } = document;
  const picked = await window.showQuickPick(items, {
    title: 'Check this frame as',
    placeHolder,
    matchOnDescription: true,
  });
  if (!picked || document.version !== version) return;
  const { start, end, text } = shifted(
    dialectEdit(document.getText().slice(frame.start, frame.end), frame.rootStart - frame.start, picked.id),
    frame.start,
  );
  await editor.edit((edit) => edit.replace(rangeOf(document, { start, end }), text));
}
