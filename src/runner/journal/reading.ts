import { closeSync, openSync, readSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { fileErrorCause } from '../../text/file-errors';
import { JournalError, readLine, type StoredLine } from './lines';

/** A line, and its place in the file in bytes. */
export interface PlacedLine {
  readonly line: StoredLine;
  readonly start: number;
  readonly end: number;
}

const CHUNK_BYTES = 1 << 16;
const LINE_FEED = 10;

/** The lines of a journal that is to be resumed, one at a time. Throws a `JournalError`. */
export function* journalLines(file: string): Generator<PlacedLine> {
  let last: StoredLine | undefined;
  for (const placed of linesBetween(file, 0, Infinity)) {
    if (placed.line.event === 'start' || placed.line.event === 'end') last = placed.line;
    yield placed;
  }
  if (last?.event === 'start' && last.host === hostname() && isRunning(last.pid, Date.parse(last.at)))
    throw new JournalError(
      `${file} belongs to a run that is still going, as process ${last.pid}. Wait for it, or end it.`,
    );
}

export function* linesBetween(file: string, from: number, to: number): Generator<PlacedLine> {
  let [rest, start, number] = [Buffer.alloc(0), from, 0];
  for (const chunk of chunksOf(file, from, to)) {
    // The file's end closes its last line.
    rest = Buffer.concat([rest, chunk.length > 0 ? chunk : Buffer.of(LINE_FEED)]);
    for (let at = rest.indexOf(LINE_FEED); at >= 0; at = rest.indexOf(LINE_FEED)) {
      const line = readLine(rest.toString('utf8', 0, at), file, ++number);
      if (line) yield { line, start, end: start + at + 1 };
      [rest, start] = [rest.subarray(at + 1), start + at + 1];
    }
  }
}

/** The last is empty. */
function* chunksOf(file: string, from: number, to: number): Generator<Buffer> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    for (let [at, length] = [from, 1]; length > 0; at += length) {
      const chunk = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, to - at));
      length = readSync(descriptor, chunk, 0, chunk.length, at);
      yield chunk.subarray(0, length);
    }
  } catch (error) {
    throw new JournalError(
      `${file} cannot be read: ${fileErrorCause(error)}. Name the journal of the run to resume, or leave out --resume.`,
    );
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function lastChangeIn(lines: readonly StoredLine[]): number {
  return lines.reduce((most, line) => Math.max(most, 'change' in line ? line.change : 0), 0);
}

function isRunning(pid: number, startedAt: number): boolean {
  try {
    return pid !== process.pid && startedAt > Date.now() - uptime() * 1000 && process.kill(pid, 0);
  } catch {
    return false;
  }
}
