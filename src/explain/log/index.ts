import { DEFAULT_DIALECT } from '../../dialects';
import type { Dialect } from '../../epp/dialect';
import { dialectsOf } from './dialects';
import { findFrames, type LoggedFrame } from './frames';
import { pairFrames } from './pairing';

export type { LoggedFrame };

/** At least one of the two frames is there. */
export interface LoggedExchange {
  readonly request?: LoggedFrame;
  readonly response?: LoggedFrame;
  readonly dialect: Dialect;
}

/** Finds the frames in a client's log, or in a saved frame, and pairs requests with their answers. */
export function readLog(text: string): LoggedExchange[] {
  const pairs = pairFrames(findFrames(text)).map(({ request, response }) => ({
    request: request?.frame,
    response: response?.frame,
  }));
  const dialects = dialectsOf(pairs.map(({ request, response }) => [request?.text ?? [], response?.text ?? []].flat()));
  return pairs.map((pair, index) => ({ ...pair, dialect: dialects[index] ?? DEFAULT_DIALECT }));
}
