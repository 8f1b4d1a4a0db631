import { commands, window, workspace, type Memento } from 'vscode';
import type { Secrets } from '../../client/secret-source';
import { asNotice } from '../foreign-text';
import type { Projects } from '../profiles/projects';
import { Configuration } from './configuration';
import { tryFirstConnection } from './first-connection';
import { askForProfile } from './questions';

/** `state` remembers the folder that certificates were last taken from. */
export async function addRegistry(projects: Projects, secrets: Secrets, state: Memento): Promise<void> {
  const { config, error } = projects.current;
  if (error) throw error;
  const configuration = new Configuration(projects);
  const profile = await askForProfile(config, (file) => configuration.pathTo(file), state);
  if (!profile) return;
  await configuration.add(profile.name, profile.written);
  if (workspace.isTrusted) await tryFirstConnection(projects, profile.name, secrets);
  const message = `The profile ${profile.name} is added. Its password is asked for when it is first needed.`;
  const next = await window.showInformationMessage(asNotice(message), 'Diagnose Connection', 'Make It Active');
  if (next)
    await commands.executeCommand(next === 'Make It Active' ? 'epp.chooseProfile' : 'epp.diagnose', profile.name);
}
