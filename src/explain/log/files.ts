import { pipeline, Readable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { createGunzip } from 'node:zlib';
import { decodeXml } from '../../xml/decode';
import { libraries } from '../../xml/libraries';
import { MAX_BYTES_LABEL } from '../../xml/limits';
import { PairedExchange, type LoggedExchange } from './exchange';
import { readFragment } from './fragment';
import { LogReader } from './index';
import type { LateNote } from './sessions';

export interface LogSource {
  readonly name: string;
  open(): AsyncIterable<Buffer>;
}

export interface LogListener {
  /** Of the files as they are stored. */
  onBytes(count: number): void;
  /** Something was not read, or not as it was written. The message names the file. */
  onTrouble(message: string, isLoss: boolean): void;
  onLateNote(note: LateNote): void;
}

export const PIECE_BYTES = 1 << 18;
const ROTATED = /^(.*?)(?:\.(\d{1,4})|[-.](\d{4}-?\d\d-?\d\d(?:[-_]?\d+)?))?(?:\.gz)?$/;

/** Batches of exchanges, from logs of any size, gzipped or not. The parts of a rotated log are read as one, oldest first. */
export async function* readLogs(
  sources: readonly LogSource[],
  listener: LogListener,
): AsyncGenerator<readonly LoggedExchange[]> {
  for (const parts of byRotation(sources)) {
    const reader = new LogReader();
    let [start, count] = ['', 0];
    for (const source of parts) {
      yield reader.turnTo(source.name);
      for await (const piece of textOf(source, listener)) {
        start = ++count === 1 ? piece : '';
        yield reader.push(piece);
      }
    }
    const last = reader.end();
    const fragment = last.length === 0 && readFragment(start);
    yield fragment ? [fragment] : last;
    for (const note of reader.lateNotes) listener.onLateNote(note);
    for (const { file, line } of reader.tooLarge)
      listener.onTrouble(
        `${file}: A frame from line ${line} on is over ${MAX_BYTES_LABEL}, the most that is read, and was left out.`,
        true,
      );
  }
}

export function isFailure(exchange: LoggedExchange): boolean {
  return exchange instanceof PairedExchange && exchange.isFailure;
}

function byRotation(sources: readonly LogSource[]): LogSource[][] {
  const groups = new Map<string, { source: LogSource; age: number }[]>();
  for (const source of sources) {
    const [, stem = '', number = '0', date] = ROTATED.exec(source.name) ?? [];
    const age = date ? 1e15 - Number(date.replace(/\D/g, '').padEnd(14, '0').slice(0, 14)) : Number(number);
    groups.set(stem, [...(groups.get(stem) ?? []), { source, age }]);
  }
  return [...groups.values()].map((group) => group.sort((a, b) => b.age - a.age).map(({ source }) => source));
}

async function* textOf(source: LogSource, listener: LogListener): AsyncGenerator<string> {
  let decoder: { write(bytes: Buffer): string; end(): string | undefined } | undefined;
  let [encoding, isGarbled] = ['UTF-8', false];
  for await (const bytes of inPieces(unzipped(source, listener))) {
    const head = decoder ? undefined : decodeXml(bytes);
    encoding = head && libraries.iconv().encodingExists(head.encoding) ? head.encoding : encoding;
    decoder ??= encoding === 'UTF-8' ? new StringDecoder() : libraries.iconv().getDecoder(encoding);
    const text = decoder.write(bytes);
    // Length bytes between the frames are not text, and do no harm.
    isGarbled ||=
      (encoding !== 'UTF-8' && head?.fault !== undefined && bytes.length < PIECE_BYTES) ||
      (text.includes('\uFFFD') && />[^<>\0]{0,300}\uFFFD[^<>\0]{0,300}<\//.test(text));
    yield head ? text.replace(/^\uFEFF/, '') : text;
  }
  if (isGarbled)
    listener.onTrouble(`Some letters of ${source.name} may be shown wrongly: it is not all ${encoding}.`, false);
}

async function* unzipped(source: LogSource, listener: LogListener): AsyncGenerator<Buffer> {
  const pieces = inPieces(source.open(), listener.onBytes);
  const { value: first } = await pieces.next();
  if (!first) return;
  const whole = (async function* (): AsyncGenerator<Buffer> {
    yield first;
    yield* pieces;
  })();
  if (first[0] !== 0x1f || first[1] !== 0x8b) return yield* whole;
  try {
    yield* pipeline(Readable.from(whole, { highWaterMark: 1 }), createGunzip({ chunkSize: 1 << 16 }), () => undefined);
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('Z_')) throw error;
    listener.onTrouble(`${source.name} is a damaged or unfinished gzip file. It was read up to the damage.`, true);
  }
}

/** The first piece must be long enough to show the encoding. */
async function* inPieces(
  chunks: AsyncIterable<Buffer>,
  onBytes?: (count: number) => void,
): AsyncGenerator<Buffer, undefined> {
  let [held, size]: [Buffer[], number] = [[], 0];
  for await (const chunk of chunks) {
    onBytes?.(chunk.length);
    held.push(chunk);
    if ((size += chunk.length) < PIECE_BYTES) continue;
    yield held[1] ? Buffer.concat(held) : chunk;
    [held, size] = [[], 0];
  }
  if (size > 0) yield Buffer.concat(held);
}
