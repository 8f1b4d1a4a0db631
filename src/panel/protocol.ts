import type { Exchange } from '../client/exchange';

/** An exchange as the panel gets it, with its secrets masked. */
export interface Entry extends Omit<Exchange, 'revealed' | 'bytesSent' | 'bytesReceived'> {
  readonly id: string;
  readonly profile: string;
  readonly registry: string;
  readonly isProduction: boolean;
}

export type ToPanel =
  { readonly type: 'add'; readonly entries: readonly Entry[] } | { readonly type: 'reveal'; readonly id: string };
