import { randomUUID } from 'node:crypto';
import type { Profile } from '../../config/profile';
import { maskSecrets } from '../../secrets/masking';
import type { Exchange } from '../exchange';

/** Where an exchange went. */
export interface Destination {
  readonly profile: string;
  readonly url: string;
  readonly clientId: string;
  readonly production: boolean;
}

/** An exchange as it is stored: masked, and made of plain data. */
export interface HistoryEntry extends Omit<Exchange, 'revealed' | 'result'> {
  readonly id: string;
  /** The dialect's id. */
  readonly dialect: string;
  readonly destination: Destination;
  readonly result?: { readonly code?: number; readonly ok: boolean; readonly meaning: string };
  /** The file that the request came from, which decides the configuration that names its profile. */
  readonly file?: string;
  /** Its frames were too long to store whole. */
  readonly isCut?: boolean;
}

export function historyEntryOf(profile: Profile, exchange: Exchange): HistoryEntry {
  const { name, url, clientId, production } = profile;
  const { origin, request, response, result, warnings, startedAt, ms, bytesSent, bytesReceived } = exchange;
  return {
    id: randomUUID(),
    dialect: profile.dialect.id,
    destination: { profile: name, url, clientId, production },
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
