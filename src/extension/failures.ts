import { commands, Position, Range, window, workspace } from 'vscode';
import { ConfigError } from '../client/config/parse';
import { SendError } from '../client/send-error';
import { openUntitled } from './documents';
import { asNotice } from './text';

/** Tells the user what went wrong, with a button for the way out. */
export async function reportFailure(error: unknown, profile?: string): Promise<void> {
  if (error instanceof SendError) return reportSendError(error, profile);
  if (error instanceof ConfigError) return reportConfigError(error);
  const cause = error instanceof Error ? error.message : String(error);
  await offer(`EPP Workbench itself failed; please report this. (${cause})`);
}

async function reportSendError(
  { kind, step, message, settledBy }: SendError,
  profile: string | undefined,
): Promise<void> {
  if (kind === 'cancelled') return;
  if (settledBy) {
    if (await offer(message, `Open ${settledBy.label}`)) await openUntitled(settledBy.frame);
  } else if (await offer(message, step === 'command' || kind === 'login-refused' ? undefined : 'Diagnose Connection')) {
    await commands.executeCommand('epp.diagnose', profile);
  }
}

async function reportConfigError({ message, file, line = 1 }: ConfigError): Promise<void> {
  if (!(await offer(message, file && 'Open')) || !file) return;
  const start = new Position(line - 1, 0);
  await window.showTextDocument(await workspace.openTextDocument(file), { selection: new Range(start, start) });
}

async function offer(message: string, button?: string): Promise<boolean> {
  return (await window.showErrorMessage(asNotice(message), ...(button ? [button] : []))) !== undefined;
}
