import { closeSync, fstatSync, fsyncSync, mkdirSync, openSync, readFileSync, readSync } from 'node:fs';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileErrorCause } from '../../text/file-errors';
import type { HistoryEntry } from './entry';
import { entryLine, readLine, sourceLine, type Line } from './lines';

export interface Bounds {
  readonly entries: number;
  readonly bytes: number;
}

export interface HistoryOptions {
  readonly bounds?: Bounds;
  /** Trouble with the disk must never fail a send, so it is reported here and not thrown. */
  readonly onTrouble?: (message: string) => void;
}

interface StoredLine {
  readonly text: string;
  readonly line: Line;
}

const BOUNDS: Bounds = { entries: 10_000, bytes: 48 * 2 ** 20 };
/** Compacting leaves room, so that it is not needed again with the next entry. */
const KEPT_SHARE = 0.8;
const LARGEST_ENTRY_SHARE = 0.25;
/** What one character can take in JSON. */
const MOST_BYTES_A_CHARACTER = 6;
const OWNER_ONLY = 0o600;
const CUT = 'This exchange was too long to store whole, so only its beginning is shown.';

/** Exchanges that outlive the editor: a file of JSON lines, appended to and now and then compacted. */
export class History {
  private readonly byId = new Map<string, HistoryEntry>();
  private readonly bounds: Bounds;
  private bytes = 0;

  constructor(
    private readonly file: string,
    private readonly options: HistoryOptions = {},
  ) {
    this.bounds = options.bounds ?? BOUNDS;
    this.attempt('read', () => this.load());
  }

  /** Oldest first. */
  get entries(): ReadonlyMap<string, HistoryEntry> {
    return this.byId;
  }

  /** It replaces an entry of the same id. A pending one is on the disk when this returns. */
  add(entry: HistoryEntry): void {
    this.byId.set(entry.id, entry);
    this.append(this.boundedLine(entry), entry.isPending);
    if (this.byId.size > this.bounds.entries || this.bytes > this.bounds.bytes) this.compact();
  }

  noteSource(id: string, file: string): void {
    if (this.setSource(id, file)) this.append(sourceLine(id, file));
  }

  /** Takes over the entries of another history, and deletes its file once they are stored here. */
  absorb(file: string): void {
    let isStored = true;
    const options = { ...this.options, onTrouble: () => (isStored = false) };
    const [own, other] = [new History(this.file, options), new History(file, options)];
    for (const entry of other.entries.values()) if (!own.byId.has(entry.id)) own.add(entry);
    if (isStored) other.clear();
    this.attempt('read', () => this.load());
  }

  clear(): void {
    this.byId.clear();
    this.bytes = 0;
    this.attempt('deleted', () => [this.file, this.draft].forEach((file) => rmSync(file, { force: true })));
  }

  private get draft(): string {
    return `${this.file}.tmp`;
  }

  private load(): void {
    this.bytes = 0;
    for (const { text, line } of readLines(this.file)) {
      if (line.kind === 'entry') this.byId.set(line.entry.id, line.entry);
      if (line.kind === 'source') this.setSource(line.id, line.file);
      if (line.kind !== 'newer') this.bytes += sizeOf(text);
    }
  }

  private setSource(id: string, file: string): boolean {
    const entry = this.byId.get(id);
    if (entry) this.byId.set(id, { ...entry, file });
    return entry !== undefined;
  }

  private boundedLine(entry: HistoryEntry): string {
    const most = this.bounds.bytes * LARGEST_ENTRY_SHARE;
    const whole = entryLine(entry);
    if (sizeOf(whole) <= most) return whole;
    const [request, response] = [entry.request, entry.response].map((text) =>
      text?.slice(0, most / MOST_BYTES_A_CHARACTER / 2),
    );
    return entryLine({ ...entry, request, response, isCut: true, warnings: [...entry.warnings, CUT] });
  }

  private append(text: string, isSynced = false): void {
    this.bytes += sizeOf(text);
    this.attempt('written', () => {
      mkdirSync(dirname(this.file), { recursive: true });
      const descriptor = openSync(this.file, 'a+', OWNER_ONLY);
      try {
        writeFileSync(descriptor, `${endsMidLine(descriptor) ? '\n' : ''}${text}\n`);
        if (isSynced) fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
    });
  }

  /** The file is read again, as another window may have added to it. */
  private compact(): void {
    const held = [...this.byId.values()].map((entry): StoredLine => ({
      text: this.boundedLine(entry),
      line: { kind: 'entry', entry },
    }));
    const kept = newest(held, this.bounds);
    for (const id of [...this.byId.keys()].slice(0, held.length - kept.length)) this.byId.delete(id);
    this.bytes = totalOf(kept);
    this.attempt('compacted', () => {
      const lines = newest(readLines(this.file), this.bounds);
      writeFileSync(this.draft, lines.map(({ text }) => `${text}\n`).join(''), { mode: OWNER_ONLY, flush: true });
      renameSync(this.draft, this.file);
      this.bytes = Math.max(this.bytes, totalOf(lines));
    });
  }

  private attempt(done: string, work: () => void): void {
    try {
      work();
    } catch (error) {
      this.options.onTrouble?.(`The session history in ${this.file} cannot be ${done}: ${fileErrorCause(error)}.`);
    }
  }
}

function readLines(file: string): StoredLine[] {
  try {
    const texts = readFileSync(file, 'utf8').split('\n').filter(Boolean);
    return texts.map((text) => ({ text, line: readLine(text) }));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw error;
  }
}

/** Lines of a newer version are that version's to drop. */
function newest(lines: readonly StoredLine[], bounds: Bounds): StoredLine[] {
  const ids = new Set<string>();
  let bytes = 0;
  const isKept = ({ text, line }: StoredLine): boolean => {
    if (line.kind === 'newer') return true;
    if (line.kind === 'entry' && ids.has(line.entry.id)) return false;
    if (line.kind === 'entry') ids.add(line.entry.id);
    bytes += sizeOf(text);
    return ids.size <= bounds.entries * KEPT_SHARE && bytes <= bounds.bytes * KEPT_SHARE;
  };
  return lines.toReversed().filter(isKept).reverse();
}

/** After a crash. What comes next must not be glued to the torn line. */
function endsMidLine(descriptor: number): boolean {
  const { size } = fstatSync(descriptor);
  const last = Buffer.alloc(1);
  return size > 0 && readSync(descriptor, last, 0, 1, size - 1) === 1 && last.toString() !== '\n';
}

function totalOf(lines: readonly StoredLine[]): number {
  return lines.reduce((sum, { text, line }) => sum + (line.kind === 'newer' ? 0 : sizeOf(text)), 0);
}

function sizeOf(line: string): number {
  return Buffer.byteLength(line) + 1;
}
