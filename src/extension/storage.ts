import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/**
 * While an earlier extension host holds a workspace's storage, as it does for a while after a reload, VS Code hands
 * out `ID-1` in place of `ID`. This is the folder under `ID`, whichever was given.
 */
export function lastingFolder(storage: string): string {
  const workspace = dirname(storage);
  return join(dirname(workspace), basename(workspace).replace(/(?<=.)-\d{1,2}$/, ''), basename(storage));
}

/** The files of this name that were left in those other folders. */
export function strayFiles(lasting: string, name: string): string[] {
  const workspaces = dirname(dirname(lasting));
  const folders = existsSync(workspaces)
    ? readdirSync(workspaces).map((id) => join(workspaces, id, basename(lasting)))
    : [];
  return folders
    .filter((folder) => folder !== lasting && lastingFolder(folder) === lasting)
    .map((folder) => join(folder, name))
    .filter((file) => existsSync(file));
}
