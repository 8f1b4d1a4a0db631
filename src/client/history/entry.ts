import { destinationOf, type Destination } from '../../config/destination';
import type { Profile } from '../../config/profile';
import { maskSecrets } from '../../secrets/masking';
import type { Exchange } from '../exchange';

/** Version 1 of the file has the dialect beside it. */
export type StoredDestination = Required<Omit<Destination, 'dialect'>>;

/** An exchange as it is stored: masked, and made of plain data. */
export interface HistoryEntry extends Omit<Exchange, 'revealed' | 'result'> {
  /** The dialect's id. */
  readonly dialect: string;
  readonly destination: StoredDestination;
  readonly result?: { readonly code?: number; readonly ok: boolean; readonly meaning: string };
  /** The file that the request came from, which decides the configuration that names its profile. */
  readonly file?: string;
  /** What the frame's directives made of the answer. It passed if `ok`, even with an error code. */
  readonly judgement?: {
    readonly ok: boolean;
    readonly checks: readonly { readonly ok: boolean; readonly text: string }[];
  };
  /** Its frames were too long to store whole. */
  readonly isCut?: boolean;
  /** This window still waits for the answer. It is not stored, so after a crash `failure` holds. */
  readonly isPending?: boolean;
}

export function historyEntryOf(profile: Profile, exchange: Exchange): HistoryEntry {
  return historyEntryAt(destinationOf(profile.name, profile.dialect, profile), exchange);
}

export function historyEntryAt(destination: Destination, exchange: Exchange): HistoryEntry {
  const { profile, dialect, url = '', clientId = '', production } = destination;
  const { origin, request, response, result, warnings, startedAt, ms, bytesSent, bytesReceived } = exchange;
  return {
    id: exchange.id,
    dialect,
    destination: { profile, url, clientId, production },
    origin,
    label: maskSecrets(exchange.label),
    startedAt,
    ms,
    bytesSent,
    bytesReceived,
    result: result && { code: result.code, ok: result.ok, meaning: result.meaning },
    failure: exchange.failure && maskSecrets(exchange.failure),
    warnings,
    tls: exchange.tls,
    httpStatus: exchange.httpStatus,
    request,
    response,
  };
}
