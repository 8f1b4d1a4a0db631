import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { commands, ConfigurationTarget, Uri, workspace, WorkspaceEdit, type WorkspaceConfiguration } from 'vscode';
import { editsToAddProfile, editsToRemoveProfile, editsToSetInProfile, offsetOfProfile } from '../../config/edit';
import { CONFIG_FILE } from '../../config/find';
import { ConfigError } from '../../config/parse';
import { applyEdits, spanOf, type Edit } from '../../text/finding';
import { rangeOf } from '../documents';
import { homeFolder, showFile } from '../editors';
import type { Projects } from '../profiles/projects';

/** Profiles as they are written: in the project's configuration or, with no folder on disk, in the user's settings. */
export class Configuration {
  constructor(private readonly projects: Projects) {}

  /** At a profile, if one is named. */
  async open(name?: string): Promise<void> {
    const place = name === undefined ? undefined : await this.placeOf(name);
    if (place) return void (await showFile(place.uri, spanOf(place.offset, 0)));
    if (name === undefined && this.existing) return void (await showFile(this.existing));
    if (name === undefined && this.file) return changeFile(this.file, (text) => (text.trim() ? [] : [EMPTY]));
    const isWorkspaces = name !== undefined && name in (settings().inspect<object>('profiles')?.workspaceValue ?? {});
    const command = isWorkspaces ? 'openWorkspaceSettingsFile' : 'openSettingsJson';
    await commands.executeCommand(`workbench.action.${command}`, {
      revealSetting: { key: 'epp.profiles', edit: true },
    });
  }

  async add(name: string, written: object): Promise<void> {
    if (this.file) return changeFile(this.file, (text) => editsToAddProfile(text, name, written));
    const own = settings().inspect<object>('profiles')?.globalValue;
    await settings().update('profiles', { ...own, [name]: written }, ConfigurationTarget.Global);
  }

  async remove(name: string): Promise<void> {
    await this.change(name, (text) => editsToRemoveProfile(text, name));
  }

  /** False if there is no such profile here. */
  set(name: string, path: readonly string[], value: unknown): Promise<boolean> {
    return this.change(name, (text) => editsToSetInProfile(text, name, path, value));
  }

  /** What paths in a profile are relative to. */
  get folder(): string {
    return this.existing ? dirname(this.existing.fsPath) : homeFolder();
  }

  pathTo(file: string): string {
    const inside = relative(this.folder, file);
    return (inside.startsWith('..') || isAbsolute(inside) ? file : inside).split(sep).join('/');
  }

  private async change(name: string, editsOf: (text: string) => Edit[]): Promise<boolean> {
    const place = await this.placeOf(name);
    if (place) return changeFile(place.uri, editsOf).then(() => true);
    const { workspaceValue = {}, globalValue = {} } = settings().inspect<object>('profiles') ?? {};
    const [profiles, target] =
      name in workspaceValue
        ? [workspaceValue, ConfigurationTarget.Workspace]
        : [globalValue, ConfigurationTarget.Global];
    if (!(name in profiles)) return false;
    const text = JSON.stringify({ profiles });
    await settings().update('profiles', JSON.parse(applyEdits(text, editsOf(text))).profiles, target);
    return true;
  }

  private get existing(): Uri | undefined {
    const { config, error } = this.projects.current;
    const file = error?.file ?? config.file;
    return file ? Uri.file(file) : undefined;
  }

  private get file(): Uri | undefined {
    const isOnDisk = workspace.workspaceFolders?.[0]?.uri.scheme === 'file';
    return this.existing ?? (isOnDisk ? Uri.file(join(homeFolder(), CONFIG_FILE)) : undefined);
  }

  private async placeOf(name: string): Promise<{ uri: Uri; offset: number } | undefined> {
    const uri = this.existing;
    const offset = uri && offsetOfProfile((await workspace.openTextDocument(uri)).getText(), name);
    return uri && offset !== undefined ? { uri, offset } : undefined;
  }
}

const EMPTY = { start: 0, end: 0, text: '{\n  "profiles": {}\n}\n' };

function settings(): WorkspaceConfiguration {
  return workspace.getConfiguration('epp');
}

/** Through the editor, so that comments, encoding and unsaved changes survive, and it can be undone. */
async function changeFile(uri: Uri, editsOf: (text: string) => Edit[]): Promise<void> {
  const creation = new WorkspaceEdit();
  creation.createFile(uri, { ignoreIfExists: true });
  await workspace.applyEdit(creation);
  const { document } = await showFile(uri);
  const edit = new WorkspaceEdit();
  for (const { text, ...span } of editsOf(document.getText())) edit.replace(uri, rangeOf(document, span), text);
  if (!(await workspace.applyEdit(edit)) || !(await document.save())) {
    throw new ConfigError(`${uri.fsPath} could not be saved. See that it is writable.`, uri.fsPath);
  }
}
