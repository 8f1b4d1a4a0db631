import { QuickPickItemKind, window, type QuickPickItem } from 'vscode';
import { PRACTICE_PROFILES } from '../../config/profile';
import { asLabel } from '../foreign-text';
import type { Projects } from './projects';

interface ProfileItem extends QuickPickItem {
  readonly name?: string;
}

/** False if none was chosen. */
export async function chooseProfile(projects: Projects, named?: string): Promise<boolean> {
  const project = projects.current;
  if (project.error) throw project.error;
  const item = (name: string, icon: string, description: string): ProfileItem => ({
    name,
    label: `$(${icon}) ${asLabel(name)}`,
    description: asLabel(name === project.settings.profile ? `${description} · active` : description),
  });
  const items: ProfileItem[] = [
    ...project.config.profiles.map(({ name, production, dialect, clientId, url }) =>
      item(
        name,
        production ? 'warning' : 'plug',
        `${production ? 'PRODUCTION · ' : ''}${dialect.title} · ${clientId} at ${url}`,
      ),
    ),
    { label: 'Practice registry', kind: QuickPickItemKind.Separator },
    ...PRACTICE_PROFILES.map((name) => item(name, 'beaker', 'on this machine, no account needed')),
  ];
  const picked =
    items.find(({ name }) => named !== undefined && name === named) ??
    (await window.showQuickPick(items, { title: 'Send frames to' }));
  if (picked?.name) await projects.chooseProfile(project, picked.name);
  return picked?.name !== undefined;
}
