import type { Query } from '../epp/effects';
import type { Exchange } from './exchange';
import type { RefusedCertificate } from './tls/server-trust';

/** `local-file` is whatever must be mended on this machine: a certificate, a key, a missing password. */
export type FailureKind = 'not-sent' | 'outcome-unknown' | 'login-refused' | 'cancelled' | 'local-file' | 'held-back';
export type Step = 'files' | 'password' | 'proxy' | 'lookup' | 'connect' | 'tls' | 'greeting' | 'login' | 'command';

export interface FailureDetails {
  /** The frame left this machine. */
  readonly wasSent?: boolean;
  readonly settledBy?: Query;
  /** The exchange that failed, or the refused login. */
  readonly exchange?: Exchange;
  /** Where the cure is to trust the server's certificate. */
  readonly certificate?: RefusedCertificate;
}

/** Why a frame has no answer. The message is fit to show, and holds no secret. */
export class SendError extends Error implements FailureDetails {
  readonly wasSent: boolean;
  readonly settledBy?: Query;
  readonly exchange?: Exchange;
  readonly certificate?: RefusedCertificate;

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
    this.certificate = details.certificate;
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
