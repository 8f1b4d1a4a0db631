import type { Destination } from '../../config/destination';

const JOURNAL_VERSION = 1;

/** Its message names the file, the cause and the way out. */
export class JournalError extends Error {}

export interface StartLine {
  readonly event: 'start';
  readonly pid: number;
  readonly host: string;
}

export interface SendingLine extends Destination {
  readonly event: 'sending';
  /** Counts the journal's changes from 1. */
  readonly change: number;
  /** Tells the same frame of the file again; see `identity.ts`. */
  readonly key: string;
  readonly captured?: string;
  readonly file: string;
  readonly line: number;
  readonly round?: number;
  /** Its number in the sheet, and what tells the same row again; see `rows/sheet.ts`. */
  readonly row?: number;
  readonly rowKey?: string;
  readonly label: string;
  readonly clTRID?: string;
  /** The label of the query that shows whether it was carried out. */
  readonly settledBy?: string;
}

export interface EndedLine {
  readonly event: 'answered' | 'unknown' | 'not-sent';
  readonly change: number;
  readonly label: string;
  readonly code?: number;
  readonly svTRID?: string;
  /** It passed, which an expected refusal does too. */
  readonly ok: boolean;
  /** It heads a loop that went on. */
  readonly repeats?: true;
}

export type Line = StartLine | SendingLine | EndedLine | { readonly event: 'end'; readonly ok: boolean };
export type StoredLine = Line & { readonly at: string };

const OPENING = `{"v":${JOURNAL_VERSION},`;
const NEEDED: Readonly<Record<string, readonly string[]>> = {
  start: [],
  end: [],
  sending: ['change', 'key', 'label', 'profile'],
  answered: ['change', 'ok'],
  unknown: ['change'],
  'not-sent': ['change'],
};

export function textOf(line: Line): string {
  return JSON.stringify({ v: JOURNAL_VERSION, at: new Date().toISOString(), ...line });
}

/**
 * A torn line is passed over: a change leaves only once its line is whole, and one without a result counts as unknown.
 * Any other damage could hide a change, and throws a `JournalError`.
 */
export function readLine(written: string, file: string, number: number): StoredLine | undefined {
  // A power cut can leave NULs where the last bytes should be.
  const line = written.replace(/\0+$/, '').trim();
  const read = parsed(line);
  const isTorn = !read && (OPENING.startsWith(line) || (line.startsWith(OPENING) && !line.includes(OPENING, 1)));
  if (isTorn) return undefined;
  if (typeof read?.v === 'number' && read.v > JOURNAL_VERSION)
    throw new JournalError(`${file} was written by a newer EPP Workbench. Resume it with that one.`);
  const needed = Object.hasOwn(NEEDED, String(read?.event)) ? NEEDED[String(read?.event)] : undefined;
  if (read?.v === JOURNAL_VERSION && needed?.every((name) => read[name] !== undefined))
    return read as unknown as StoredLine;
  throw new JournalError(
    `${file}, line ${number}: This is not a line of a journal, so what was sent is not known. Name the journal as \`epp send\` wrote it.`,
  );
}

function parsed(line: string): Record<string, unknown> | undefined {
  try {
    return Object(JSON.parse(line));
  } catch {
    return undefined;
  }
}
