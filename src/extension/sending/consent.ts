import { window, type TextDocument } from 'vscode';
import { settlingQuery } from '../../client/unknown-outcome';
import { describeDestination } from '../../config/destination';
import { groupedBy } from '../../epp/replies/table';
import { changeOf, describeEffect } from '../../runner/change';
import type { Consent } from '../../runner/consent';
import type { Plan, SendFinding } from '../../runner/plan';
import type { UnsettledChanges } from '../../runner/unsettled';
import { LineIndex } from '../../text/lines';
import { countOf, listOf } from '../../text/phrases';
import { MEND_ENCODING } from '../editing/encodings';
import { asNotice } from '../foreign-text';
import { goingTo, MANAGE_TRUST, opening, running, showFailure, type Mend } from '../mends';
import type { Detour } from './shown-destinations';

export interface Circumstances {
  readonly document?: TextDocument;
  readonly detour?: Detour;
  readonly unsettled: UnsettledChanges;
  preview(): unknown;
}

const MOST_ERRORS_LISTED = 5;
const MOST_CHANGES_LISTED = 20;
const CHOOSE_PROFILE = running('Choose Profile', 'epp.chooseProfile');
const SHOW_PROBLEMS = running('Show Problems', 'workbench.panel.markers.view.focus');
const REMEDIES = new Map([
  ['send/untrusted', MANAGE_TRUST],
  ['xml/encoding', running('Change Encoding', MEND_ENCODING)],
  ['send/unknown-profile', CHOOSE_PROFILE],
  ['send/dialect-mismatch', CHOOSE_PROFILE],
]);

/** Asks whatever must be asked before a plan runs. Undefined if it must not run. */
export async function askConsent(
  plan: Plan,
  { document, detour, unsettled, preview }: Circumstances,
): Promise<Consent | undefined> {
  if (!isSound(plan, document)) return undefined;
  const force = plan.errors.length + plan.doubts.length > 0;
  const confirmed = plan.productionChanges.length > 0;
  const agreed =
    (!detour || (await takeDetour(detour))) &&
    (await sendUnsettled(plan, unsettled)) &&
    (!force || (await sendAnyway(plan))) &&
    (!confirmed || (await confirmProduction(plan, preview)));
  return agreed ? { force, confirmed } : undefined;
}

/** If it is not, this says why. */
export function isSound({ obstacles: [obstacle] }: Plan, document?: TextDocument): boolean {
  if (obstacle) void explainObstacle(obstacle, document);
  return !obstacle;
}

function located({ source, span, message }: SendFinding): string {
  return `Line ${new LineIndex(source.text).positionAt(span.start).line}: ${message}`;
}

function explainObstacle(obstacle: SendFinding, document?: TextDocument): Promise<void> {
  const remedy = REMEDIES.get(obstacle.code);
  const message = `Nothing was sent. ${remedy ? obstacle.message : located(obstacle)}`;
  return showFailure(message, remedy ?? (document && goingTo(document, obstacle.span)));
}

function takeDetour({ shown, actual }: Detour): Promise<boolean> {
  const message = `This would go to ${actual.production ? 'PRODUCTION, ' : ''}${actual.profile}, which is not what the editor showed.`;
  const detail = `Shown: ${describeDestination(shown)}\nNow: ${describeDestination(actual)}\n\nThe configuration or the file has changed since.`;
  return agrees(message, detail, 'Send there', CHOOSE_PROFILE);
}

async function sendUnsettled({ frames }: Plan, unsettled: UnsettledChanges): Promise<boolean> {
  const repeated = frames.filter((planned) => unsettled.noticeOn(planned));
  if (!repeated[0]) return true;
  const { effect, source, target } = repeated[0];
  const query = settlingQuery({ effect, concealer: source.memory.concealer });
  const instead = query ? opening(query, target) : running('Show Session', 'epp.showSession');
  const detail = repeated.slice(0, MOST_ERRORS_LISTED).map((planned) => unsettled.noticeOn(planned));
  return agrees('This change may have been carried out already.', detail.join('\n\n'), 'Send it again', instead);
}

function sendAnyway({ errors, doubts }: Plan): Promise<boolean> {
  const detail = [...errors, ...doubts].slice(0, MOST_ERRORS_LISTED).map(located).join('\n\n');
  const cause = errors[0] ? `${countOf(errors.length, 'error')} that the registry would refuse` : 'a variable is empty';
  return agrees(`Held back: ${cause}.`, detail, 'Send anyway', REMEDIES.get(errors[0]?.code ?? '') ?? SHOW_PROBLEMS);
}

function confirmProduction({ productionChanges: changes }: Plan, preview: () => unknown): Promise<boolean> {
  const registries = listOf([...new Set(changes.map(({ target }) => target.dialect.title))], 'and');
  const what = changes[0] && !changes[1] ? changeOf(changes[0])?.label : countOf(changes.length, 'change');
  const groups = [...groupedBy(changes, ({ destination }) => describeDestination(destination))].map(
    ([where, there]) => {
      const lines = there.slice(0, MOST_CHANGES_LISTED).map((planned) => `• ${describeEffect(planned)}`);
      const more =
        there.length > lines.length ? [`… and ${there.length - lines.length} more, which Preview lists.`] : [];
      return [`At ${where}:`, ...lines, ...more].join('\n');
    },
  );
  const detail = [...groups, 'This may cost money, and may not be undone.'].join('\n\n');
  const previewing = { title: 'Preview', run: preview };
  return agrees(
    `Send ${what} to PRODUCTION at ${registries}?`,
    detail,
    'Send to production',
    CHOOSE_PROFILE,
    previewing,
  );
}

/** Enter presses the first button, so that one never sends. */
export async function agrees(message: string, detail: string, send: string, ...others: Mend[]): Promise<boolean> {
  const options = { modal: true, detail: asNotice(detail) };
  const chosen = await window.showWarningMessage(asNotice(message), options, ...others.map(({ title }) => title), send);
  void others.find(({ title }) => title === chosen)?.run();
  return chosen === send;
}
