import { ProgressLocation, window, type CancellationToken } from 'vscode';
import { asNotice } from './foreign-text';

export interface Progress {
  readonly signal: AbortSignal;
  say(message: string): void;
}

/** Shows a notification with a Cancel button for as long as the work takes. */
export async function withProgress<T>(
  work: (progress: Progress) => Promise<T>,
  alsoCancelledBy?: CancellationToken,
): Promise<T> {
  return window.withProgress({ location: ProgressLocation.Notification, cancellable: true }, (progress, token) => {
    const cancellation = new AbortController();
    for (const source of [token, alsoCancelledBy]) source?.onCancellationRequested(() => cancellation.abort());
    return work({ signal: cancellation.signal, say: (message) => progress.report({ message: asNotice(message) }) });
  });
}
