import { window } from 'vscode';
import { openUntitled } from '../editors';
import { asLabel } from '../foreign-text';
import { scriptOf } from './script-of';
import { rowOf, type Entry } from './timeline';

const MOST_OFFERED = 2000;

/** Asks which of the listed exchanges to take; the open one is ticked. */
export async function saveAsScript(listed: readonly Entry[], selected: string | undefined): Promise<void> {
  const whole = listed.filter(
    ({ origin, request, isCut, logged }) =>
      origin === 'user' && request && !isCut && !logged?.truncated.includes('request'),
  );
  if (whole.length === 0) return void window.showInformationMessage('No whole request is listed.');
  const items = whole.slice(-MOST_OFFERED).map((entry) => {
    const { code = '', meaning, where } = rowOf(entry);
    return {
      entry,
      label: asLabel(entry.label),
      description: asLabel(`${code} ${meaning} · ${where}`),
      picked: entry.id === selected,
    };
  });
  const chosen = await window.showQuickPick(items, {
    title: 'Save as Script',
    placeHolder: 'Which exchanges?',
    canPickMany: true,
  });
  const entries = items.filter((item) => chosen?.includes(item)).map(({ entry }) => entry);
  if (entries.length > 0) await openUntitled('session.eppx', scriptOf(entries));
}
