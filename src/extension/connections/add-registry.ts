import { commands, window, type Memento } from 'vscode';
import { asNotice } from '../foreign-text';
import type { Projects } from '../profiles/projects';
import { Configuration } from './configuration';
import { askForProfile } from './questions';

/** `state` remembers the folder that certificates were last taken from. */
export async function addRegistry(projects: Projects, state: Memento): Promise<void> {
  const { config, error } = projects.current;
  if (error) throw error;
  const folder = config.file ? config.folder : projects.choices.folder;
  const profile = await askForProfile({ ...config, folder }, state);
  if (!profile) return;
  await new Configuration(projects).add(profile.name, profile.written);
  const message = `The profile ${profile.name} is added. Its password is asked for when it is first needed.`;
  const next = await window.showInformationMessage(asNotice(message), 'Diagnose Connection', 'Make It Active');
  if (next)
    await commands.executeCommand(next === 'Make It Active' ? 'epp.chooseProfile' : 'epp.diagnose', profile.name);
}
