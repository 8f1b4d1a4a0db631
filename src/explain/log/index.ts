import { MAX_BYTES } from '../../xml/limits';
import { PairedExchange } from './exchange';
import { findFrames, lineBreaksIn, type FoundFrame } from './frames';
import { pairFrames, type Pair } from './pairing';
import { withoutRepeats } from './repeats';
import { SessionWatch, type LateNote } from './sessions';
import { partingPlace } from './spans';

export type { LoggedExchange, PairedExchange } from './exchange';
export type { LoggedFrame } from './frames';

const WINDOW = 1 << 19;
const LAST_PART = 1 << 15;
/** An answer is waited for over this many exchanges, or this much text. */
const PATIENCE = { exchanges: 1000, characters: 4 << 20 };

/** Finds the frames in a log of any length, piece by piece, and pairs requests with their answers. */
export class LogReader {
  /** Notes on exchanges that had been given out before the end of the log showed them. */
  readonly lateNotes: LateNote[] = [];
  /** Where a frame over the limit was passed over. */
  readonly tooLarge: { file?: string; line: number }[] = [];
  private readonly watch = new SessionWatch();
  private file: string | undefined;
  private text = '';
  private linesBefore = 0;
  private nextLook: number;
  private waiting: FoundFrame[] = [];

  constructor(private readonly window = WINDOW) {
    this.nextLook = window;
  }

  /** The log goes on in this file. */
  turnTo(file: string): PairedExchange[] {
    const exchanges = this.text ? this.take(this.text.length, false) : [];
    [this.file, this.linesBefore] = [file, 0];
    return exchanges;
  }

  push(piece: string): PairedExchange[] {
    const text = (this.text += piece);
    if (text.length < this.nextLook) return [];
    const place = partingPlace(text, Math.max(text.length >> 1, text.length - LAST_PART)) ?? partingPlace(text, 0);
    if (place !== undefined) return this.take(place, false);
    if (text.length > MAX_BYTES || !/epp[\s>\\&#]/.test(text)) return this.passOver();
    this.nextLook = Math.min(2 * text.length, MAX_BYTES + 1);
    return [];
  }

  end(): PairedExchange[] {
    const exchanges = this.take(this.text.length, true);
    for (const note of this.watch.leftOver()) {
      const own = exchanges.find(({ pair: { request } }) => request?.line === note.line && request.file === note.file);
      (own?.notes ?? this.lateNotes).push(note);
    }
    return exchanges;
  }

  /** No frame ends in what has gathered. Only its last part may start one. */
  private passOver(): PairedExchange[] {
    const end = Math.max(0, this.text.length - LAST_PART);
    const isOverLimit = this.text.length > MAX_BYTES && /<epp[\s>]/.test(this.text);
    if (!isOverLimit) return this.take(end, false);
    this.tooLarge.push({ file: this.file, line: this.linesBefore + 1 });
    this.drop(end);
    return [];
  }

  private take(length: number, isLast: boolean): PairedExchange[] {
    const found = findFrames(this.text.slice(0, length));
    for (const frame of found) [frame.file, frame.line] = [this.file, frame.line + this.linesBefore];
    this.drop(length);
    const frames = withoutRepeats([...this.waiting, ...found]);
    const pairs = pairFrames(frames);
    const held = new Set(
      (isLast ? [] : pairs.splice(settledCount(pairs))).flatMap(({ request, response }) => [request, response]),
    );
    this.waiting = frames.filter((frame) => held.has(frame));
    return pairs.map((pair) => {
      const exchange = new PairedExchange(pair);
      this.watch.follow(exchange);
      return exchange;
    });
  }

  private drop(length: number): void {
    this.linesBefore += lineBreaksIn(this.text, 0, length);
    this.text = this.text.slice(length);
    this.nextLook = this.text.length + this.window;
  }
}

/** The last exchange may yet be logged again, and a request near the end may yet be answered. */
function settledCount(pairs: readonly Pair[]): number {
  let [count, characters] = [Math.max(0, pairs.length - 1), 0];
  for (let index = pairs.length - 1; index >= Math.max(0, pairs.length - PATIENCE.exchanges); index--) {
    const { request, response } = pairs[index] ?? {};
    characters += (request?.text.length ?? 0) + (response?.text.length ?? 0);
    if (characters > PATIENCE.characters) break;
    if (!response) count = index;
  }
  return count;
}

/** For a log that is in memory already. */
export function readLog(text: string): PairedExchange[] {
  const reader = new LogReader(Infinity);
  return [...reader.push(text), ...reader.end()];
}
