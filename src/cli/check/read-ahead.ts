import { DEFAULT_DIALECT, DIALECTS } from '../../dialects';
import { packagePath } from '../../schema/files';
import { SchemaLibrary } from '../../schema/library';
import { toWire } from '../../xml/wire';
import { UsageError } from '../exit';
import { inputsAt, type Entry, type Input } from '../inputs';

/**
 * With many files, a second thread reads them and asks libxml2, while the first does our own checking. Sharing whole
 * files out gains nothing on two cores, since each thread would have to compile all our code for itself.
 */

export interface ReadAhead extends Input {
  /** The id of a dialect whose schemas libxml2 has found nothing against it in. */
  readonly validIn?: string;
}

interface Work {
  readonly entries: readonly Entry[];
  readonly dialect: string | undefined;
  /** In shared memory: how many parts wait to be checked. */
  readonly waiting: Int32Array;
}

/** A string is why a file cannot be read. */
type Part = (ReadAhead | string)[];

/** With fewer files, a thread does not make up for its start. */
const LEAST_ENTRIES = 2000;
const FIRST_ENTRIES = 700;
const PART = { files: 100, characters: 1 << 20 };
const MOST_WAITING = 40;
const DECLARED = /xmlns(?::\w+)?="([^"]*)/g;

export function gainsByReadingAhead(entries: readonly Entry[]): boolean {
  return entries.length >= LEAST_ENTRIES && process.getBuiltinModule('node:os').availableParallelism() > 1;
}

/** The thread starts at once, and leaves the first files to this one, which would otherwise wait for it. */
export function readAhead(
  all: readonly Entry[],
  dialect: string | undefined,
): AsyncIterable<Iterable<ReadAhead | UsageError>> {
  const workerData: Work = {
    entries: all.slice(FIRST_ENTRIES),
    dialect,
    waiting: new Int32Array(new SharedArrayBuffer(4)),
  };
  const thread = new (threads().Worker)(packagePath('dist', 'epp-check-thread.mjs'), { workerData });
  const messages = process.getBuiltinModule('node:events').on(thread, 'message') as AsyncIterable<[Part | null]>;
  return (async function* () {
    try {
      yield inputsAt(all.slice(0, FIRST_ENTRIES));
      for await (const [part] of messages) {
        if (!part) return;
        yield part.map((input) => (typeof input === 'string' ? new UsageError(input) : input));
        Atomics.sub(workerData.waiting, 0, 1);
        Atomics.notify(workerData.waiting, 0);
      }
    } finally {
      void thread.terminate();
    }
  })();
}

/** What the second thread does. */
export async function help(): Promise<void> {
  const { workerData, parentPort } = threads();
  const { entries, dialect, waiting } = workerData as Work;
  const library = await SchemaLibrary.load();
  let [part, characters]: [Part, number] = [[], 0];
  const hand = (): void => {
    parentPort?.postMessage(part);
    [part, characters] = [[], 0];
    if (Atomics.add(waiting, 0, 1) >= MOST_WAITING) Atomics.wait(waiting, 0, MOST_WAITING + 1);
  };
  for (const input of inputsAt(entries)) {
    if (input instanceof UsageError) part.push(input.message);
    else {
      // A fault's fixes are functions, which cannot cross.
      const { path, kind, text, encoding, fault } = input;
      part.push({
        path,
        kind,
        text,
        encoding,
        fault: fault && { ...fault, fixes: undefined },
        validIn: validIn(input, dialect, library),
      });
      characters += text.length;
    }
    if (part.length >= PART.files || characters >= PART.characters) hand();
  }
  hand();
  parentPort?.postMessage(null);
}

/** The dialect is a guess. If the first thread finds another, it asks libxml2 itself. */
function validIn({ text, kind, fault }: Input, asked: string | undefined, library: SchemaLibrary): string | undefined {
  if (fault || kind !== 'xml' || text.length > 20_000 || text.includes('<!D')) return undefined;
  const namespaces = text.match(DECLARED)?.map((declaration) => declaration.slice(declaration.indexOf('"') + 1)) ?? [];
  const id =
    asked ??
    (DIALECTS.find((dialect) => namespaces.some((namespace) => dialect.ownsNamespace(namespace))) ?? DEFAULT_DIALECT)
      .id;
  const { isWellFormed, objections } = library.builtIn(id).judge(toWire(text));
  return isWellFormed && objections.length === 0 ? id : undefined;
}

/** Loaded late, since most calls never need it. */
function threads(): typeof import('node:worker_threads') {
  return process.getBuiltinModule('node:worker_threads');
}
