import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, parse } from 'node:path';
import { TabInputText, TabInputTextDiff, Uri, ViewColumn, window, workspace, WorkspaceEdit, commands } from 'vscode';
import type { Tab, TextDocument, TextEditor } from 'vscode';
import { fileErrorCause } from '../text/file-errors';
import type { Span } from '../text/finding';
import { rangeOf } from './documents';
import { asNotice } from './foreign-text';

/** Where an editor can open without covering the panel or the walkthrough. */
export function editorColumn(): ViewColumn {
  const { all, activeTabGroup } = window.tabGroups;
  const free = [activeTabGroup, ...all].find(({ activeTab }) => !activeTab || holdsText(activeTab));
  return free?.viewColumn ?? ViewColumn.Beside;
}

function holdsText({ input }: Tab): boolean {
  return input instanceof TabInputText || input instanceof TabInputTextDiff;
}

export async function showFile(source: Uri | TextDocument, span?: Span): Promise<TextEditor> {
  const document = source instanceof Uri ? await workspace.openTextDocument(source) : source;
  const shownIn = window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn;
  const selection = span && rangeOf(document, span);
  return window.showTextDocument(document, { preview: false, viewColumn: shownIn ?? editorColumn(), selection });
}

/** The folder on disk whose configuration applies to a new tab, and where that is saved. */
export function homeFolder(): string {
  const uri = workspace.workspaceFolders?.[0]?.uri;
  return uri?.scheme === 'file' ? uri.fsPath : homedir();
}

/** A tab that is not saved yet. The name gives its language, and gets a number if it is taken. */
export async function openUntitled(fileName: string, content = ''): Promise<TextEditor> {
  const document = await workspace.openTextDocument(freeUri(fileName));
  const edit = new WorkspaceEdit();
  edit.insert(document.uri, document.positionAt(0), content);
  const editor = await showFile(document);
  if (!content || !(await workspace.applyEdit(edit))) return editor;
  const filled = await showFile(document, { start: 0, end: 0 });
  // Showing the first line leaves the lenses above it out of sight.
  await commands.executeCommand('editorScroll', { to: 'up', by: 'page' });
  return filled;
}

function freeUri(fileName: string): Uri {
  const { name, ext } = parse(fileName);
  for (let number = 1; ; number++) {
    const uri = Uri.file(join(homeFolder(), number === 1 ? fileName : `${name}-${number}${ext}`));
    const isOpen = workspace.textDocuments.some((document) => document.uri.path === uri.path);
    if (!isOpen && !existsSync(uri.fsPath)) return uri.with({ scheme: 'untitled' });
  }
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
