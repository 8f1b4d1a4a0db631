import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decodeXml, type DecodedText } from '../xml/decode';
import { fileKindOf, type FileKind } from '../xml/frames';
import { MAX_BYTES } from '../xml/limits';
import { fileErrorCause, readXmlFile } from '../xml/read-file';
import { hasEppRoot } from '../xml/scan';
import { UsageError } from './exit';

export const STANDARD_INPUT = '-';

export interface Input extends DecodedText {
  readonly path: string;
  readonly kind: FileKind;
}

export async function readInput(path: string): Promise<Input> {
  try {
    if (path === STANDARD_INPUT) return { path, kind: 'script', ...decodeXml(await readStandardInput()) };
    return { path, kind: fileKindOf(path), ...readXmlFile(path) };
  } catch (error) {
    throw unreadable(path, error);
  }
}

/**
 * The files named, and the EPP files under the folders named; other XML there is left alone.
 * What cannot be read comes as an error in its place, so one bad file does not end a batch.
 */
export async function* readInputs(paths: readonly string[], areNamed = true): AsyncGenerator<Input | UsageError> {
  for (const path of paths) {
    try {
      if (path !== STANDARD_INPUT && statSync(path).isDirectory()) yield* readInputs(candidatesIn(path), false);
      else {
        const input = await readInput(path);
        if (areNamed || input.kind === 'script' || input.fault?.code === 'xml/too-large' || hasEppRoot(input.text))
          yield input;
      }
    } catch (error) {
      yield error instanceof UsageError ? error : unreadable(path, error);
    }
  }
}

function candidatesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .filter(
      (entry) =>
        entry.isDirectory() || ((entry.isFile() || entry.isSymbolicLink()) && /\.(?:xml|eppx)$/i.test(entry.name)),
    )
    .map(({ name }) => join(folder, name))
    .sort();
}

async function readStandardInput(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    if ((total += chunk.length) > MAX_BYTES) break;
  }
  return Buffer.concat(chunks);
}

function unreadable(path: string, error: unknown): UsageError {
  return new UsageError(`${path} cannot be read: ${fileErrorCause(error)}.`);
}
