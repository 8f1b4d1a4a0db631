import { Position, Range, Uri, window, type TextDocument } from 'vscode';
import { SendError } from '../client/send-error';
import { ConfigError } from '../config/parse';
import { wasSent } from '../runner/outcome';
import type { RunReport } from '../runner/run';
import { accountOf, needsAccount } from '../runner/sent-and-unsent';
import { causeOf } from '../runner/story';
import { shifted } from '../text/finding';
import { countOf, visible } from '../text/phrases';
import { editorColumn, openUntitled } from './editors';
import { asNotice } from './foreign-text';
import { goingTo, mendsAt, opening, running, showFailure, type Mend } from './mends';

/** Tells the user what went wrong, with a button for the way out. */
export async function reportFailure(error: unknown, profile?: string): Promise<void> {
  if (error instanceof SendError) return reportSendError(error, profile);
  if (error instanceof ConfigError) return showFailure(error.message, openingConfig(error));
  const cause = error instanceof Error ? error.message : String(error);
  await showFailure(`EPP Workbench itself failed; please report this. (${cause})`);
}

/** After a failure or a cancel, a run of several frames says which of them went out. */
export async function reportRun(report: RunReport, document?: TextDocument): Promise<void> {
  const last = report.outcomes.at(-1);
  if (report.ok || !last) return;
  const { error, planned, origin } = last;
  const root = origin.frame.tree.root?.nameSpan;
  const goThere = document && root && goingTo(document, shifted(root, origin.frame.start));
  const mend = error?.settledBy ? opening(error.settledBy, planned.target) : error?.step === 'command' && goThere;
  if (error) void reportSendError(error, planned.target.name, mend || undefined);
  if (!needsAccount(report)) return;
  const account = accountOf(report, ({ line, effect }) => `line ${line}: ${effect.label}`);
  const sent = report.outcomes.filter(wasSent).length;
  const cause = error ? '' : ` ${causeOf(last)}`;
  const message = `The run stopped at line ${planned.line}.${cause} ${countOf(sent, 'frame')} went out, and ${report.unsent.length} did not.`;
  const chosen = await window.showWarningMessage(asNotice(message), ...(goThere ? [goThere.title] : []), 'Show Which');
  if (chosen === 'Show Which') await openUntitled('sent-and-unsent.txt', `${visible(account.join('\n'))}\n`);
  else if (chosen) await goThere?.run();
}

export async function showLoginWarning(profile: string, warning: string): Promise<void> {
  const change = running('Change Password', 'epp.changePassword', profile);
  const buttons = warning.includes('about the password') ? [change.title] : [];
  if (await window.showWarningMessage(asNotice(`${profile}: ${warning}`), ...buttons)) await change.run();
}

async function reportSendError(
  { kind, step, message, certificate }: SendError,
  profile?: string,
  mend?: Mend,
): Promise<void> {
  if (kind === 'cancelled') return;
  const isDiagnosable = step !== 'command' && kind !== 'login-refused';
  const diagnose = isDiagnosable && running('Diagnose Connection', 'epp.diagnose', profile);
  await showFailure(message, mend, ...mendsAt(step, profile, certificate), diagnose);
}

function openingConfig({ file, line = 1 }: ConfigError): Mend {
  if (!file) return running('Open Settings', 'workbench.action.openSettings', 'epp.profiles');
  const selection = new Range(new Position(line - 1, 0), new Position(line - 1, 0));
  return {
    title: 'Open',
    run: () => window.showTextDocument(Uri.file(file), { selection, viewColumn: editorColumn() }),
  };
}
