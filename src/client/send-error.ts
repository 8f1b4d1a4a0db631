import type { Query } from '../epp/effects';
import type { Exchange } from './exchange';

/** `local-file` is whatever must be mended on this machine: a certificate, a key, a missing password. */
export type FailureKind = 'not-sent' | 'outcome-unknown' | 'login-refused' | 'cancelled' | 'local-file' | 'held-back';
export type Step = 'files' | 'password' | 'lookup' | 'connect' | 'tls' | 'greeting' | 'login' | 'command';

export interface FailureDetails {
  /** The frame left this machine. */
  readonly wasSent?: boolean;
  readonly settledBy?: Query;
  /** The exchange that failed, or the refused login. */
  readonly exchange?: Exchange;
}

/** Why a frame has no answer. The message is fit to show, and holds no secret. */
export class SendError extends Error implements FailureDetails {
  readonly wasSent: boolean;
  readonly settledBy?: Query;
  readonly exchange?: Exchange;

  constructor(
    readonly kind: FailureKind,
    readonly step: Step,
    message: string,
    details: FailureDetails = {},
  ) {
    super(message);
    this.name = 'SendError';
    this.wasSent = details.wasSent ?? kind === 'outcome-unknown';
    this.settledBy = details.settledBy;
    this.exchange = details.exchange;
  }
}

export function cancelled(step: Step, wasSent = false): SendError {
  return new SendError(
    'cancelled',
    step,
    wasSent ? 'Cancelled while waiting for the answer.' : 'Cancelled. The command was not sent.',
    { wasSent },
  );
}

/** Stops waiting, for work that cannot itself be stopped. */
export function unlessCancelled<T>(work: Promise<T>, signal: AbortSignal | undefined, step: Step): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = (): void => reject(cancelled(step));
    if (signal?.aborted) cancel();
    signal?.addEventListener('abort', cancel);
    work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', cancel));
  });
}

export function ignoreSendError(error: unknown): undefined {
  if (error instanceof SendError) return undefined;
  throw error;
}
