import { commands, window, type Command } from 'vscode';
import { describeChange, type Plan, type SendFinding } from '../../runner/plan';
import type { Consent } from '../../runner/run';
import { LineIndex } from '../../text/lines';
import { countOf, listOf, visible } from '../../text/phrases';
import { MEND_ENCODING } from '../editing/encodings';
import { asNotice } from '../foreign-text';

const MOST_ERRORS_LISTED = 5;
const CHOOSE_PROFILE: Command = { title: 'Choose Profile', command: 'epp.chooseProfile' };
const SHOW_PROBLEMS: Command = { title: 'Show Problems', command: 'workbench.panel.markers.view.focus' };
const REMEDIES = new Map<string, Command>([
  ['send/untrusted', { title: 'Manage Workspace Trust', command: 'workbench.trust.manage' }],
  ['xml/encoding', { title: 'Change Encoding', command: MEND_ENCODING }],
  ['send/unknown-profile', CHOOSE_PROFILE],
  ['send/dialect-mismatch', CHOOSE_PROFILE],
]);

/** Asks whatever must be asked before a plan runs. Undefined if it must not run. */
export async function askConsent(plan: Plan): Promise<Consent | undefined> {
  const [obstacle] = plan.obstacles;
  if (obstacle) return void explainObstacle(obstacle);
  const force = plan.errors.length > 0;
  if (force && !(await sendAnyway(plan.errors))) return undefined;
  const confirmed = plan.productionChanges.length > 0;
  return confirmed && !(await confirmProduction(plan)) ? undefined : { force, confirmed };
}

function located({ source, span, message }: SendFinding): string {
  return `Line ${new LineIndex(source.text).positionAt(span.start).line}: ${message}`;
}

async function explainObstacle(obstacle: SendFinding): Promise<void> {
  const remedy = REMEDIES.get(obstacle.code);
  const message = asNotice(`Nothing was sent. ${remedy ? obstacle.message : located(obstacle)}`);
  const chosen = await window.showErrorMessage(message, ...(remedy ? [remedy] : []));
  if (chosen) await commands.executeCommand(chosen.command);
}

async function sendAnyway(errors: readonly SendFinding[]): Promise<boolean> {
  const detail = errors.slice(0, MOST_ERRORS_LISTED).map(located).join('\n\n');
  const message = `Held back: ${countOf(errors.length, 'error')} that the registry would refuse.`;
  return agrees(message, detail, 'Send anyway', REMEDIES.get(errors[0]?.code ?? '') ?? SHOW_PROBLEMS);
}

async function confirmProduction({ productionChanges: changes }: Plan): Promise<boolean> {
  const registries = listOf([...new Set(changes.map(({ target }) => target.dialect.title))], 'and');
  const what = changes.length === 1 ? changes[0]?.effect.label : countOf(changes.length, 'change');
  const message = `Send ${what} to PRODUCTION at ${registries}?`;
  const detail = `${changes.map(describeChange).join('\n')}\n\nThis may cost money, and may not be undone.`;
  return agrees(message, detail, 'Send to production', CHOOSE_PROFILE);
}

/** Enter presses the first button, so that one never sends. */
async function agrees(message: string, detail: string, send: string, instead: Command): Promise<boolean> {
  const options = { modal: true, detail: visible(detail) };
  const chosen = await window.showWarningMessage(asNotice(message), options, instead.title, send);
  if (chosen === instead.title) void commands.executeCommand(instead.command);
  return chosen === send;
}
