import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, mkdirSync, openSync, writeFileSync, fstatSync, readSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { SendError } from '../../client/send-error';
import { settlingQuery } from '../../client/unknown-outcome';
import { maskSecrets, secretsIn } from '../../secrets/masking';
import { fileErrorCause } from '../../text/file-errors';
import { fateOf, type Leaving, type Outcome, type Recorder } from '../outcome';
import { stateFolder } from '../state-folder';
import { capturedObjectOf, keyOf } from './identity';
import { textOf, type Line } from './lines';

const OWNER_ONLY = 0o600;

export function defaultJournalFile(): string {
  const time = new Date().toISOString().slice(0, 19).replaceAll(':', '');
  return join(stateFolder(), 'journals', `${time}Z-${randomUUID().slice(0, 8)}.jsonl`);
}

export interface JournalOptions {
  /** The number of the last change that the file holds already. Without it, the file must be new. */
  readonly resumesAfter?: number;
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
    const { resumesAfter, onTrouble } = options;
    const isNew = resumesAfter === undefined;
    this.changes = resumesAfter ?? 0;
    this.attempt(() => {
      if (onTrouble) mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
      this.descriptor = openSync(file, isNew ? 'ax' : 'a+', OWNER_ONLY);
      // What comes next must not be glued to a torn line.
      if (!isNew && !endsWithLine(this.descriptor)) writeFileSync(this.descriptor, '\n');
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
      row: source.row?.number,
      rowKey: source.row?.key,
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

function endsWithLine(descriptor: number): boolean {
  const [{ size }, last] = [fstatSync(descriptor), Buffer.from('\n')];
  if (size > 0) readSync(descriptor, last, 0, 1, size - 1);
  return last.toString() === '\n';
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
