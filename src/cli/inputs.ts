import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileErrorCause } from '../text/file-errors';
import { decodeXml, type DecodedText } from '../xml/decode';
import { fileKindOf, type FileKind } from '../xml/frames';
import { MAX_BYTES } from '../xml/limits';
import { readXmlFile } from '../xml/read-file';
import { hasEppRoot } from '../xml/scan';
import { UsageError } from './exit';
import { expanded } from './wildcards';

export const STANDARD_INPUT = '-';

export const NO_EPP_FILE = 'There is no EPP file there: no .eppx, and no .xml with an `epp` root.';

const FRAME_FILE = /\.(?:xml|eppx)$/i;

export interface Input extends DecodedText {
  readonly path: string;
  readonly kind: FileKind;
}

export async function readInput(path: string): Promise<Input> {
  try {
    return path === STANDARD_INPUT
      ? inputOf(path, decodeXml(await readUpTo(MAX_BYTES, process.stdin)))
      : inputOf(path, readXmlFile(path));
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** A path to read. One that was found in a folder is left alone unless it holds EPP. */
export interface Entry {
  readonly path: string;
  readonly isNamed: boolean;
}

/**
 * The files named, and the EPP files under the folders named; other XML there is left alone.
 * What cannot be read comes as an error in its place, so one bad file does not end a batch.
 */
export async function readInputs(paths: readonly string[]): Promise<Iterable<Input | UsageError>> {
  return inputsAt(entriesAt(paths), await readPiped(paths));
}

export async function readPiped(paths: readonly string[]): Promise<Input | undefined> {
  return paths.includes(STANDARD_INPUT) ? readInput(STANDARD_INPUT) : undefined;
}

/** Wildcards are expanded and folders listed. A path that is named like a frame is taken for one until it is read. */
export function entriesAt(paths: readonly string[], isNamed = true): Entry[] {
  return (isNamed ? expanded(paths) : paths).flatMap((path) => {
    try {
      return FRAME_FILE.test(path) || path === STANDARD_INPUT
        ? { path, isNamed }
        : entriesAt(candidatesIn(path), false);
    } catch {
      return { path, isNamed };
    }
  });
}

export function* inputsAt(entries: readonly Entry[], piped?: Input): Generator<Input | UsageError> {
  for (const { path, isNamed } of entries) {
    const found = piped && path === STANDARD_INPUT ? piped : fileOrFolder(path);
    if (Array.isArray(found)) yield* inputsAt(entriesAt(found, false));
    else if (isNamed || found instanceof UsageError || isEpp(found)) yield found;
  }
}

/** Reading is tried first, since asking what each of 10,000 paths is would cost as much again. */
function fileOrFolder(path: string): Input | string[] | UsageError {
  try {
    return inputOf(path, readXmlFile(path));
  } catch (error) {
    try {
      return candidatesIn(path);
    } catch {
      return unreadable(path, error);
    }
  }
}

function inputOf(path: string, { text, encoding, hasByteOrderMark, fault }: DecodedText): Input {
  return { path, kind: path === STANDARD_INPUT ? 'script' : fileKindOf(path), text, encoding, hasByteOrderMark, fault };
}

function isEpp({ kind, fault, text }: Input): boolean {
  return kind === 'script' || fault?.code === 'xml/too-large' || hasEppRoot(text);
}

function candidatesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .filter(
      (entry) => entry.isDirectory() || ((entry.isFile() || entry.isSymbolicLink()) && FRAME_FILE.test(entry.name)),
    )
    .map(({ name }) => join(folder, name))
    .sort();
}

/** It stops soon after `most` bytes. */
export async function readUpTo(most: number, stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of stream) {
    chunks.push(chunk);
    if ((total += chunk.length) > most) break;
  }
  return Buffer.concat(chunks);
}

export function unreadable(path: string, error: unknown): UsageError {
  return new UsageError(`${path} cannot be read: ${fileErrorCause(error)}.`);
}
