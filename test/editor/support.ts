import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';

/** A file of the workspace, which is a throw-away copy of examples/. */
export function inWorkspace(name: string) {
  return vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0]!.uri, name);
}

/** Shows a file of the workspace, writing it first if `text` is given. */
export async function open(name: string, text?: string) {
  if (text !== undefined) await vscode.workspace.fs.writeFile(inWorkspace(name), Buffer.from(text));
  return vscode.window.showTextDocument(inWorkspace(name));
}

/** Waits for `probe` to give something truthy, and returns that. */
export async function eventually<T>(awaited: string, probe: () => T | PromiseLike<T>, timeoutMs = 60_000) {
  for (const deadline = Date.now() + timeoutMs; Date.now() < deadline; await delay(100)) {
    const value = await probe();
    if (value) return value;
  }
  throw new Error(`Gave up waiting for ${awaited}.`);
}

export async function lensTitles({ uri }: vscode.TextDocument) {
  const lenses = await vscode.commands.executeCommand<vscode.CodeLens[]>('vscode.executeCodeLensProvider', uri);
  return lenses.map(({ command }) => command?.title);
}
