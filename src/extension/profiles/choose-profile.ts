import { QuickPickItemKind, window, type QuickPickItem, type TextDocument } from 'vscode';
import { PRACTICE_PROFILES } from '../../config/profile';
import { asLabel, asNotice } from '../foreign-text';
import type { Projects } from './projects';

interface ProfileItem extends QuickPickItem {
  readonly name?: string;
}

/** The frame that the choice is made from. */
export interface InHand {
  readonly document: TextDocument;
  readonly dialect: string;
}

/**
 * A profile is chosen for its own registry. The practice registry is chosen for that of the frame in hand, and without
 * one for all. False if none was chosen.
 */
export async function chooseProfile(projects: Projects, named?: string, inHand?: InHand): Promise<boolean> {
  const { config, error, settings } = inHand ? projects.of(inHand.document) : projects.current;
  if (error) throw error;
  const item = (name: string, icon: string, description: string): ProfileItem => ({
    name,
    label: `$(${icon}) ${asLabel(name)}`,
    description: asLabel(name === settings.profile ? `${description} · active` : description),
  });
  const items: ProfileItem[] = [
    ...config.profiles.map(({ name, production, dialect, clientId, url }) =>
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
  const name = picked?.name;
  if (name === undefined) return false;
  const dialect = config.profiles.find((profile) => profile.name === name)?.dialect;
  await projects.chooseProfile(config, name, dialect?.id ?? inHand?.dialect);
  const actual = inHand ? projects.of(inHand.document).settings.profile : name;
  if (actual === name) return true;
  if (!dialect) await projects.chooseProfile(config, name);
  else {
    const message = `Frames for ${dialect.title} now go to ${name}. This file is for another registry, and goes to ${actual}.`;
    void window.showInformationMessage(asNotice(message));
  }
  return true;
}
