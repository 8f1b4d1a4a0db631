import type { Profile } from '../../config/profile';
import type { Effect } from '../../epp/effects';
import type { Concealer } from '../../secrets/concealer';
import type { Exchange } from '../exchange';
import type { Secrets } from '../secret-source';

export type SessionState = 'closed' | 'connecting' | 'connected' | 'logging-in' | 'logged-in';

export type SessionEvent =
  | { readonly type: 'state'; readonly profile: Profile; readonly state: SessionState }
  | { readonly type: 'leaving' | 'exchange'; readonly profile: Profile; readonly exchange: Exchange }
  | { readonly type: 'pacing'; readonly profile: Profile; readonly until: number };

export interface SessionOptions {
  readonly secrets: Secrets;
  readonly onEvent?: (event: SessionEvent) => void;
  /** A connection that has been idle this long must answer a hello before it is trusted with a command. */
  readonly probeAfterMs?: number;
}

export interface SendOptions {
  readonly signal?: AbortSignal;
  /** Spares reading the frame again. */
  readonly effect?: Effect;
  /** Knows secrets that the frame's own elements do not give away. */
  readonly concealer?: Concealer;
  /**
   * Sees the final text and the account that it goes to, just before each write. What it throws keeps the frame here.
   */
  beforeWrite?(text: string, profile: Profile, clientId: string): void;
  /** The frame, or the login before it, waits for the account's pace until then, in milliseconds since 1970. */
  onWait?(until: number): void;
}

/** What the registry says with an automatic login that succeeds, such as that the password expires. */
export function loginWarningsIn(event: SessionEvent): readonly string[] {
  if (event.type !== 'exchange') return [];
  const { label, origin, result, warnings } = event.exchange;
  return origin === 'session' && label === 'login' && result?.ok ? warnings : [];
}
