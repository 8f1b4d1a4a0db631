import { join } from 'node:path';
import { commands, ConfigurationTarget, Uri, window, workspace, WorkspaceEdit } from 'vscode';
import { editsToAddProfile } from '../../config/edit';
import { CONFIG_FILE } from '../../config/find';
import { ConfigError } from '../../config/parse';
import { rangeOf } from '../documents';
import { asNotice } from '../foreign-text';
import type { Projects } from '../profiles/projects';
import { askForProfile, type NewProfile } from './questions';

/** Writes a profile into the project's configuration or, with no folder open, the user's settings. */
export async function addRegistry(projects: Projects): Promise<void> {
  const { config, error } = projects.current;
  if (error) throw error;
  const folder = config.file ? config.folder : projects.choices.folder;
  const profile = await askForProfile({ ...config, folder });
  if (!profile) return;
  if (config.file || workspace.workspaceFolders)
    await addToFile(Uri.file(config.file ?? join(folder, CONFIG_FILE)), profile);
  else await addToSettings(profile);
  const message = `The profile ${profile.name} is added. Its password is asked for when it is first needed.`;
  const next = await window.showInformationMessage(asNotice(message), 'Diagnose Connection', 'Make It Active');
  if (next)
    await commands.executeCommand(next === 'Make It Active' ? 'epp.chooseProfile' : 'epp.diagnose', profile.name);
}

/** Through the editor, so that comments, encoding and unsaved changes survive, and it can be undone. */
async function addToFile(uri: Uri, { name, written }: NewProfile): Promise<void> {
  const creation = new WorkspaceEdit();
  creation.createFile(uri, { ignoreIfExists: true });
  await workspace.applyEdit(creation);
  const document = await workspace.openTextDocument(uri);
  const edit = new WorkspaceEdit();
  for (const { start, end, text } of editsToAddProfile(document.getText(), name, written)) {
    edit.replace(uri, rangeOf(document, { start, end }), text);
  }
  await window.showTextDocument(document);
  if (!(await workspace.applyEdit(edit)) || !(await document.save())) {
    throw new ConfigError(`${uri.fsPath} could not be saved. See that it is writable.`, uri.fsPath);
  }
}

async function addToSettings({ name, written }: NewProfile): Promise<void> {
  const settings = workspace.getConfiguration('epp');
  const own = settings.inspect<object>('profiles')?.globalValue;
  await settings.update('profiles', { ...own, [name]: written }, ConfigurationTarget.Global);
}
