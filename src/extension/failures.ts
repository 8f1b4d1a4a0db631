import { commands, Position, Range, window, workspace } from 'vscode';
import { SendError } from '../client/send-error';
import { ConfigError } from '../config/parse';
import type { Query } from '../epp/effects';
import { wasSent } from '../runner/outcome';
import type { RunReport } from '../runner/run';
import { accountOf, needsAccount } from '../runner/sent-and-unsent';
import { causeOf } from '../runner/story';
import type { Target } from '../runner/targets';
import { countOf, visible } from '../text/phrases';
import { openUntitled } from './documents';
import { asNotice } from './foreign-text';
import { addressedTo } from './session/destination';
import { showXml } from './session/editors';

/** Tells the user what went wrong, with a button for the way out. */
export async function reportFailure(error: unknown, profile?: string): Promise<void> {
  if (error instanceof SendError) return reportSendError(error, profile);
  if (error instanceof ConfigError) return reportConfigError(error);
  const cause = error instanceof Error ? error.message : String(error);
  await offer(`EPP Workbench itself failed; please report this. (${cause})`);
}

/** After a failure or a cancel, a run of several frames says which of them went out. */
export async function reportRun(report: RunReport): Promise<void> {
  const last = report.outcomes.at(-1);
  if (report.ok || !last) return;
  if (last.error) void reportSendError(last.error, last.planned.target.name, last.planned.target);
  if (!needsAccount(report)) return;
  const account = accountOf(report, ({ line, effect }) => `line ${line}: ${effect.label}`);
  const sent = report.outcomes.filter(wasSent).length;
  const cause = last.error ? '' : ` ${causeOf(last)}`;
  const message = `The run stopped at line ${last.planned.line}.${cause} ${countOf(sent, 'frame')} went out, and ${report.unsent.length} did not.`;
  if (await window.showWarningMessage(asNotice(message), 'Show Which'))
    await openUntitled(`${visible(account.join('\n'))}\n`, 'plaintext');
}

async function reportSendError(
  { kind, step, message, settledBy }: SendError,
  profile: string | undefined,
  target?: Target,
): Promise<void> {
  if (kind === 'cancelled') return;
  if (settledBy && target) {
    if (await offer(message, `Open ${settledBy.label}`)) await openQuery(settledBy, target);
  } else if (await offer(message, step === 'command' || kind === 'login-refused' ? undefined : 'Diagnose Connection')) {
    await commands.executeCommand('epp.diagnose', profile);
  }
}

/** The question must go where the change went, whichever profile is active by then. */
export function openQuery({ frame }: Query, { name, dialect }: Target): Promise<void> {
  return showXml(addressedTo(frame, dialect.id, name));
}

async function reportConfigError({ message, file, line = 1 }: ConfigError): Promise<void> {
  if (!(await offer(message, file && 'Open')) || !file) return;
  const start = new Position(line - 1, 0);
  await window.showTextDocument(await workspace.openTextDocument(file), { selection: new Range(start, start) });
}

async function offer(message: string, button?: string): Promise<boolean> {
  return (await window.showErrorMessage(asNotice(message), ...(button ? [button] : []))) !== undefined;
}
