import { isUtf8 } from 'node:buffer';
import { CsvError, parse } from 'csv-parse';
import { quote } from '../../text/phrases';
import { signedEncoding } from '../../xml/decode';
import { libraries } from '../../xml/libraries';

/** The file cannot be used as it is. The message names the file, the cause and the way out. */
export class RowsError extends Error {}

export class StrayQuoteError extends RowsError {}

/** It is held whole, as bytes, so that what is sent is what was checked even if the file is saved again meanwhile. */
export interface RowsFile {
  readonly name: string;
  readonly bytes: Buffer;
  /** What the user says it is, for a file that does not show it. */
  readonly encoding?: string;
}

export interface CsvRecord {
  /** As a spreadsheet counts its rows, from 1. */
  readonly number: number;
  readonly cells: readonly string[];
}

export const MAX_ROWS_BYTES = 256 << 20;
/** For a file with one column, whose values may hold commas. */
export const NO_DELIMITER = '\u001f';
const CHUNK_BYTES = 16_384;
const LONGEST_RECORD = 1 << 20;
const WORKBOOK = /^(?:504b0304|d0cf11e0)/;

function encodingOf({ name, bytes, encoding }: RowsFile): string {
  if (WORKBOOK.test(bytes.toString('hex', 0, 4)))
    throw new RowsError(`${name} is a workbook. Save its sheet as “CSV UTF-8”, and name that file.`);
  const signed = signedEncoding(bytes);
  if (signed !== undefined || encoding === undefined) return signed ?? 'UTF-8';
  if (!libraries.iconv().encodingExists(encoding))
    throw new RowsError(`The encoding ${quote(encoding)} is not known. Name one such as windows-1250 or windows-1252.`);
  // Letters of a code page almost never happen to be valid UTF-8, so this would garble every one of them.
  if (!/^(?:utf|ucs)/i.test(encoding) && isUtf8(bytes) && bytes.some((byte) => byte > 127))
    throw new RowsError(`${name} is UTF-8, not ${encoding}. Leave the encoding out.`);
  return encoding;
}

export function* textOf(file: RowsFile): Generator<string> {
  const decoder = libraries.iconv().getDecoder(encodingOf(file));
  for (let at = 0; at < file.bytes.length; at += CHUNK_BYTES)
    yield decoder.write(file.bytes.subarray(at, at + CHUNK_BYTES));
  yield decoder.end() ?? '';
}

/** Quotes are read strictly: a stray one could otherwise swallow the rows after it. */
export async function* recordsOf(file: RowsFile, delimiter: string): AsyncGenerator<CsvRecord> {
  const found: string[][] = [];
  const parser = parse({
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    trim: delimiter !== '\t',
    max_record_size: LONGEST_RECORD,
    on_record: (cells: string[]) => void found.push(cells),
  }).on('error', () => undefined);
  const step = (text?: string): Promise<unknown> =>
    new Promise((resolve) => (text === undefined ? parser.end(resolve) : parser.write(text, resolve)));

  let number = 0;
  for (const text of withEnd(textOf(file))) {
    const error = await step(text);
    for (const cells of found.splice(0)) yield { number: ++number, cells };
    if (error instanceof CsvError)
      throw new StrayQuoteError(
        `${file.name}, row ${number + 1}: A quotation mark is out of place, or never closed. Put the whole cell in quotes, and double those inside it.`,
      );
  }
}

function* withEnd(pieces: Iterable<string>): Generator<string | undefined> {
  yield* pieces;
  yield undefined;
}
