import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { dirname, join } from 'node:path';
import { SendError } from '../../client/send-error';
import { settlingQuery } from '../../client/unknown-outcome';
import { maskSecrets, secretsIn } from '../../secrets/masking';
import { fileErrorCause } from '../../text/file-errors';
import { fateOf, type Leaving, type Outcome, type Recorder } from '../outcome';
import { stateFolder } from '../state-folder';
import { capturedObjectOf, keyOf } from './identity';
import { JournalError, readLines, textOf, type Line, type StoredLine } from './lines';

const OWNER_ONLY = 0o600;

export function defaultJournalFile(): string {
  const time = new Date().toISOString().slice(0, 19).replaceAll(':', '');
  return join(stateFolder(), 'journals', `${time}Z-${randomUUID().slice(0, 8)}.jsonl`);
}

/** The lines of a journal that is to be resumed. Throws a `JournalError`. */
export function readJournal(file: string): StoredLine[] {
  let text: string;
  try {
    text = readFileSync(file, 'utf8');
  } catch (error) {
    throw new JournalError(
      `${file} cannot be read: ${fileErrorCause(error)}. Name the journal of the run to resume, or leave out --resume.`,
    );
  }
  const lines = readLines(text, file);
  const last = lines.findLast(({ event }) => event === 'start' || event === 'end');
  if (last?.event === 'start' && last.host === hostname() && isRunning(last.pid, Date.parse(last.at)))
    throw new JournalError(
      `${file} belongs to a run that is still going, as process ${last.pid}. Wait for it, or end it.`,
    );
  return lines;
}

function isRunning(pid: number, startedAt: number): boolean {
  try {
    return pid !== process.pid && startedAt > Date.now() - uptime() * 1000 && process.kill(pid, 0);
  } catch {
    return false;
  }
}

export interface JournalOptions {
  /** The lines that the file holds already. Without them, it must be new. */
  readonly earlier?: readonly StoredLine[];
  /** With this, a journal that cannot be written is reported once and given up. Without it, no further change leaves. */
  readonly onTrouble?: (message: string) => void;
}

/** A run's changes, each on the disk before it leaves and again with its result. It holds no frame and no secret. */
export class Journal implements Recorder {
  /** Why it is incomplete. */
  trouble: string | undefined;
  private descriptor: number | undefined;
  private changes: number;

  constructor(
    readonly file: string,
    private readonly options: JournalOptions = {},
  ) {
    const { earlier, onTrouble } = options;
    this.changes = (earlier ?? []).reduce((most, line) => Math.max(most, 'change' in line ? line.change : 0), 0);
    this.attempt(() => {
      if (onTrouble) mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
      this.descriptor = openSync(file, earlier ? 'a' : 'ax', OWNER_ONLY);
      // What comes next must not be glued to a torn line.
      if (earlier && !/(?:^|\n)$/.test(readFileSync(file, 'utf8'))) writeFileSync(this.descriptor, '\n');
      syncFolder(dirname(file));
    });
    this.write({ event: 'start', pid: process.pid, host: hostname() });
  }

  get isNeeded(): boolean {
    return !this.options.onTrouble;
  }

  leaving({ planned, origin, destination, round }: Leaving): void {
    const { effect, source, line, frame, wire } = planned;
    const { concealer } = source.memory;
    this.write({
      event: 'sending',
      change: ++this.changes,
      label: effect.label,
      file: source.file,
      line,
      round,
      ...destination,
      clTRID: effect.clTRID && maskSecrets(concealer.words(effect.clTRID), secretsIn(wire)),
      settledBy: settlingQuery({ effect, concealer })?.label,
      key: keyOf(origin),
      captured: capturedObjectOf(origin, frame.variables),
    });
    if (this.trouble && this.isNeeded)
      throw new SendError('local-file', 'command', `${this.trouble} So \`${effect.label}\` was not sent.`);
  }

  ended(outcome: Outcome): void {
    const { ok, repeats, exchange, planned } = outcome;
    const fate = fateOf(outcome);
    const event = fate === 'unanswered' ? 'unknown' : fate;
    const { code, svTRID } = exchange?.result ?? {};
    this.write({
      event,
      change: this.changes,
      label: planned.effect.label,
      code,
      svTRID,
      ok,
      repeats: repeats || undefined,
    });
  }

  close(ok: boolean): void {
    this.write({ event: 'end', ok });
    if (this.descriptor !== undefined) closeSync(this.descriptor);
  }

  private write(line: Line): void {
    this.attempt(() => {
      if (this.descriptor === undefined) return;
      writeFileSync(this.descriptor, `${textOf(line)}\n`);
      fsyncSync(this.descriptor);
    });
  }

  private attempt(work: () => void): void {
    try {
      if (!this.trouble) work();
    } catch (error) {
      this.trouble = `The journal ${this.file} cannot be written: ${fileErrorCause(error, 'writing')}.`;
      this.options.onTrouble?.(this.trouble);
    }
  }
}

/** A new file survives a power cut only once its folder is synced too. Windows neither can nor needs to. */
function syncFolder(folder: string): void {
  let descriptor: number | undefined;
  try {
    fsyncSync((descriptor = openSync(folder, 'r')));
  } catch {
    // The file itself is still synced.
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
