import type { LookupAddress } from 'node:dns';
import type { Socket } from 'node:net';
import type { SecureContext } from 'node:tls';
import type { Profile } from '../../config/profile';
import { countOf } from '../../text/phrases';

export interface TlsDetails {
  readonly protocol: string;
  readonly cipher: string;
  /** These four are of the server's certificate. */
  readonly subject: string;
  readonly issuer: string;
  readonly validTo: string;
  readonly fingerprint: string;
}

export interface Reply {
  readonly body: Buffer;
  readonly tls?: TlsDetails;
  readonly httpStatus?: number;
}

/** How long one step may take, and what ends it sooner. */
export interface Patience {
  readonly seconds: number;
  readonly signal?: AbortSignal;
  /** The frame counts towards the account's pace, but does not wait for it. */
  readonly isUrgent?: boolean;
  onWait?(until: number): void;
}

export interface Endpoint {
  readonly profile: Profile;
  /** Absent for `tcp://`. */
  readonly context?: SecureContext;
  /** The host's, if they have been looked up already. */
  readonly addresses?: readonly LookupAddress[];
  onConnected?(socket: Socket): void;
  onSecured?(tls: TlsDetails): void;
}

export interface TransportListener {
  /** A frame that answers nothing. The transport closes after it. */
  unasked(reply: Reply): void;
  closed(): void;
}

/** One conversation with a registry. Its methods throw a `SendError`; after that it is closed for good. */
export interface Transport {
  readonly isOpen: boolean;
  /** Gives the greeting, if the transport has one that comes unasked. */
  open(patience: Patience): Promise<Reply | undefined>;
  exchange(text: string, patience: Patience): Promise<Reply>;
  close(): void;
}

/** Calls `giveUp` when patience ends, unless the function that it returns was called first. */
export function watch({ seconds, signal }: Patience, giveUp: (why: 'timeout' | 'cancel') => void): () => void {
  const cancel = (): void => giveUp('cancel');
  const timer = signal?.aborted ? setTimeout(cancel) : setTimeout(giveUp, seconds * 1000, 'timeout');
  signal?.addEventListener('abort', cancel);
  return () => {
    clearTimeout(timer);
    signal?.removeEventListener('abort', cancel);
  };
}

export function noAnswerWithin({ seconds }: Patience): string {
  return `No answer came within ${countOf(seconds, 'second')}, so the connection was dropped.`;
}

/** Two turns of the event loop include one look at each socket, where a close may be waiting. A write follows it. */
export function lookAtSockets(): Promise<void> {
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}
