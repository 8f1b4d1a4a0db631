import type { HistoryEntry } from './entry';

const FORMAT_VERSION = 1;

/** A source line follows its entry, since the file is learnt only after the exchange is written. */
export type Line =
  | { readonly kind: 'entry'; readonly entry: HistoryEntry }
  | { readonly kind: 'source'; readonly id: string; readonly file: string }
  | { readonly kind: 'newer' }
  | { readonly kind: 'damaged' };

type Shape = Readonly<Record<string, string>>;

const SOURCE: Shape = { sourceOf: 'string', file: 'string' };
const DESTINATION: Shape = { profile: 'string', url: 'string', clientId: 'string', production: 'boolean' };
const RESULT: Shape = { code: 'number?', ok: 'boolean', meaning: 'string' };
const ENTRY: Shape = {
  ...fieldsOf('string', 'id', 'dialect', 'origin', 'label'),
  ...fieldsOf('number', 'startedAt', 'ms', 'bytesSent', 'bytesReceived'),
  ...fieldsOf('string?', 'request', 'response', 'failure', 'file'),
};

export function entryLine({ isPending, ...entry }: HistoryEntry): string {
  return JSON.stringify({ v: FORMAT_VERSION, ...entry });
}

export function sourceLine(id: string, file: string): string {
  return JSON.stringify({ v: FORMAT_VERSION, sourceOf: id, file });
}

export function readLine(text: string): Line {
  const { v: version, ...data } = parsed(text);
  if (typeof version === 'number' && version > FORMAT_VERSION) return { kind: 'newer' };
  if (version !== FORMAT_VERSION) return { kind: 'damaged' };
  if (fits(data, SOURCE)) return { kind: 'source', id: String(data.sourceOf), file: String(data.file) };
  return isEntry(data) ? { kind: 'entry', entry: data } : { kind: 'damaged' };
}

function parsed(text: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}

function isEntry(data: object): data is HistoryEntry {
  const { destination, result, warnings, judgement } = data as Record<string, unknown>;
  return (
    fits(data, ENTRY) &&
    fits(destination, DESTINATION) &&
    (result === undefined || fits(result, RESULT)) &&
    (judgement === undefined || Array.isArray(Object(judgement).checks)) &&
    Array.isArray(warnings) &&
    warnings.every((warning) => typeof warning === 'string')
  );
}

function fits(value: unknown, shape: Shape): boolean {
  return Object.entries(shape).every(([name, type]) => {
    const found: unknown = Object(value)[name];
    return found === undefined ? type.endsWith('?') : type.startsWith(typeof found);
  });
}

function fieldsOf(type: string, ...names: string[]): Shape {
  return Object.fromEntries(names.map((name) => [name, type]));
}
