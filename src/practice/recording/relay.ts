import { SendError } from '../../client/send-error';
import { openSocket, type OpenSocket } from '../../client/transports/socket';
import type { Endpoint } from '../../client/transports/transport';
import type { Traffic } from '../serve/traffic';
import type { Guard } from './guard';

export interface Relay {
  readonly endpoint: Endpoint;
  readonly traffic: Traffic;
  /** Absent where changes may pass. */
  readonly guard?: Guard;
}

export const NO_ANSWER =
  'The connection ended before an answer came. If this was a change, it may have been carried out.';

/** Undefined, and noted, if the registry cannot be reached. */
export async function reachRegistry(
  { endpoint, traffic }: Relay,
  connection: number,
  signal: AbortSignal,
  request?: Buffer,
): Promise<OpenSocket | undefined> {
  const startedAt = Date.now();
  try {
    return await openSocket(endpoint, { seconds: endpoint.profile.timeoutSeconds, signal });
  } catch (error) {
    if (!(error instanceof SendError)) throw error;
    if (error.kind !== 'cancelled')
      traffic.note({ connection, request, failure: error.message, startedAt, endedAt: Date.now() });
    return undefined;
  }
}
