import { commands, Position, Range, window, workspace } from 'vscode';
import { SendError } from '../client/send-error';
import { ConfigError } from '../config/parse';
import { describeCheck, wasSent } from '../runner/outcome';
import type { RunReport } from '../runner/run';
import { accountOf } from '../runner/sent-and-unsent';
import { countOf, visible } from '../text/phrases';
import { escapeXml } from '../xml/escape';
import { openUntitled } from './documents';
import { asNotice } from './foreign-text';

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
  if (last.error) void reportSendError(last.error, last.planned.target.name);
  const account = accountOf(report, ({ line, effect }) => `line ${line}: ${effect.label}`);
  if (account.length === 0) return;
  const sent = report.outcomes.filter(wasSent).length;
  const failed = last.checks.find(({ ok }) => !ok);
  const cause = last.error
    ? ''
    : ` ${failed ? describeCheck(failed).replaceAll('`', '') : last.exchange.result.meaning}.`;
  const message = `The run stopped at line ${last.planned.line}.${cause} ${countOf(sent, 'frame')} went out, and ${report.unsent.length} did not.`;
  if (await window.showWarningMessage(asNotice(message), 'Show Which'))
    await openUntitled(`${visible(account.join('\n'))}\n`, 'plaintext');
}

async function reportSendError(
  { kind, step, message, settledBy }: SendError,
  profile: string | undefined,
): Promise<void> {
  if (kind === 'cancelled') return;
  if (settledBy) {
    if (await offer(message, `Open ${settledBy.label}`)) await openUntitled(withProfile(settledBy.frame, profile));
  } else if (await offer(message, step === 'command' || kind === 'login-refused' ? undefined : 'Diagnose Connection')) {
    await commands.executeCommand('epp.diagnose', profile);
  }
}

/** The question must go where the change went, whichever profile is active by then. */
function withProfile(frame: string, profile: string | undefined): string {
  return profile === undefined
    ? frame
    : frame.replace('<epp', () => `<?epp use profile="${escapeXml(profile)}"?>\n<epp`);
}

async function reportConfigError({ message, file, line = 1 }: ConfigError): Promise<void> {
  if (!(await offer(message, file && 'Open')) || !file) return;
  const start = new Position(line - 1, 0);
  await window.showTextDocument(await workspace.openTextDocument(file), { selection: new Range(start, start) });
}

async function offer(message: string, button?: string): Promise<boolean> {
  return (await window.showErrorMessage(asNotice(message), ...(button ? [button] : []))) !== undefined;
}
