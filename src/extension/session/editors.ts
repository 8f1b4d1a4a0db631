import { homedir } from 'node:os';
import { TabInputWebview, Uri, ViewColumn, window, workspace } from 'vscode';
import { fileErrorCause } from '../../text/file-errors';
import { asNotice } from '../foreign-text';

/** Where an editor can open without covering the panel. */
export function editorColumn(): ViewColumn {
  const { all, activeTabGroup } = window.tabGroups;
  const free = [activeTabGroup, ...all].find(({ activeTab }) => !(activeTab?.input instanceof TabInputWebview));
  return free?.viewColumn ?? ViewColumn.Beside;
}

export async function showXml(source: string | Uri): Promise<void> {
  const document = await (typeof source === 'string'
    ? workspace.openTextDocument({ language: 'xml', content: source })
    : workspace.openTextDocument(source));
  await window.showTextDocument(document, { preview: false, viewColumn: editorColumn() });
}

/** Asks where, and gives the file if it was written. */
export async function saveAs(title: string, name: string, text: string, folder?: Uri): Promise<Uri | undefined> {
  const defaultUri = Uri.joinPath(folder ?? workspace.workspaceFolders?.[0]?.uri ?? Uri.file(homedir()), name);
  const file = await window.showSaveDialog({ title, defaultUri });
  if (!file) return undefined;
  try {
    await workspace.fs.writeFile(file, Buffer.from(text));
    return file;
  } catch (error) {
    return void window.showErrorMessage(asNotice(`${file.fsPath} cannot be written: ${causeOf(error)}.`));
  }
}

/** VS Code's file system has names of its own for the system's errors. */
export function causeOf(error: unknown): string {
  const codes: Record<string, string> = { FileNotFound: 'ENOENT', NoPermissions: 'EACCES', FileIsADirectory: 'EISDIR' };
  const { code } = Object(error);
  return fileErrorCause({ code: codes[code] ?? code });
}

export function fileNameOf(title: string, extension: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['epp'];
  return `${words.join('-').slice(0, 60)}.${extension}`;
}
