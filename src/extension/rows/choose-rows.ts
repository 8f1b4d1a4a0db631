import { basename, dirname } from 'node:path';
import { Uri, window, workspace, type QuickPickItem, type TextDocument } from 'vscode';
import { MAX_ROWS_BYTES, RowsError, type RowsFile } from '../../runner/rows/records';
import { pathOf } from '../documents';
import { causeOf } from '../editors';

const MOST_LISTED = 200;
const ROWS_FILE = /\.(?:csv|tsv|txt)$/i;

/** Open lists come first, then those beside the script. */
export async function chooseRows(script: TextDocument): Promise<Uri | undefined> {
  const open = workspace.textDocuments.filter(({ uri, isUntitled, languageId }) =>
    isUntitled
      ? languageId === 'plaintext' || ROWS_FILE.test(uri.path)
      : uri.scheme === 'file' && ROWS_FILE.test(uri.path),
  );
  const found = await workspace.findFiles('**/*.{csv,tsv,txt,CSV}', '**/node_modules/**', MOST_LISTED);
  const isBeside = ({ path }: Uri): number => Number(dirname(path) === dirname(script.uri.path));
  const uris = [
    ...open.map(({ uri }) => uri),
    ...found.sort((a, b) => isBeside(b) - isBeside(a) || a.path.localeCompare(b.path)),
  ];
  const items: (QuickPickItem & { uri?: Uri })[] = [...new Map(uris.map((uri) => [uri.toString(), uri])).values()].map(
    (uri) => ({
      uri,
      label: basename(uri.path),
      description: uri.scheme === 'untitled' ? 'not saved' : dirname(workspace.asRelativePath(uri)).replace(/^\.$/, ''),
    }),
  );
  const chosen = await window.showQuickPick([...items, { label: 'Browse…' }], {
    title: 'Run for each row',
    placeHolder: 'A CSV file whose columns are the variables, or a plain list',
  });
  if (!chosen || chosen.uri) return chosen?.uri;
  const file = pathOf(script);
  const filters = { Rows: ['csv', 'tsv', 'txt'], All: ['*'] };
  return (
    await window.showOpenDialog({
      title: 'Run for each row',
      filters,
      defaultUri: file ? Uri.file(dirname(file)) : undefined,
    })
  )?.[0];
}

/** What the user sees counts, so edits that are not saved yet do. Throws a `RowsError`. */
export async function readRows(uri: Uri, encoding?: string): Promise<RowsFile> {
  const name = basename(uri.path);
  const edited = workspace.textDocuments.find(
    (document) => document.uri.toString() === uri.toString() && (document.isDirty || document.isUntitled),
  );
  if (edited) return { name, bytes: Buffer.from(edited.getText()) };
  try {
    if ((await workspace.fs.stat(uri)).size <= MAX_ROWS_BYTES)
      return { name, encoding, bytes: Buffer.from(await workspace.fs.readFile(uri)) };
  } catch (error) {
    throw new RowsError(`${name} cannot be read: ${causeOf(error)}.`);
  }
  throw new RowsError(`${name} has more than ${MAX_ROWS_BYTES >> 20} MB. Split it.`);
}
