import { setTimeout as delay } from 'node:timers/promises';
import type { Fault } from '../core/faults';

const PIECE_MS = 30;

/** Writes an answer late, or in pieces that part its length header and its end tag. */
export async function writeWithFault(
  bytes: Buffer,
  { kind, seconds }: Fault,
  write: (piece: Buffer) => unknown,
): Promise<void> {
  const cuts = kind === 'split' ? [0, 2, 5, bytes.length >> 1, bytes.length - 3] : [0];
  for (const [index, start] of cuts.entries()) {
    await delay(kind === 'delay' ? seconds * 1000 : PIECE_MS, undefined, { ref: false });
    write(bytes.subarray(start, cuts[index + 1]));
  }
}
