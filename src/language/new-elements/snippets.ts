import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Dialect } from '../../epp/dialect';
import { extensionFiles, packagePath } from '../../schema/files';
import { dateFrom } from '../directives/built-ins';

/** One whole frame, in VS Code's snippet syntax. */
export interface Snippet {
  /** "<Registry>: <Object>: <task>" */
  readonly name: string;
  readonly prefix: string;
  readonly description: string;
  readonly body: string;
}

type SnippetFile = Record<string, { prefix: string; description: string; body: string[] }>;

const VARIABLE = /\$\{TODAY(\+\d+m)?\}|\$\{UUID\}|\$RANDOM_HEX/g;

const byDialect = new Map<string, readonly Snippet[]>();

/** With their dates and random values worked out, which a snippet's own variables cannot do on every day or in every editor. */
export function snippetsOf(
  { id, extensions = [] }: Dialect,
  now = new Date(),
  uuid: () => string = randomUUID,
): readonly Snippet[] {
  const snippets =
    byDialect.get(id) ??
    [packagePath('snippets', `${id}.json`), ...extensions.flatMap((each) => extensionFiles(each.id, '.json'))].flatMap(
      readSnippets,
    );
  byDialect.set(id, snippets);
  const valueOf = (variable: string, offset = ''): string => {
    if (variable.includes('TODAY')) return dateFrom(now, offset);
    return variable.includes('UUID') ? uuid() : uuid().slice(0, 6);
  };
  return snippets.map((snippet) => ({ ...snippet, body: snippet.body.replace(VARIABLE, valueOf) }));
}

function readSnippets(path: string): Snippet[] {
  const file: SnippetFile = JSON.parse(readFileSync(path, 'utf8'));
  return Object.entries(file).map(([name, snippet]) => ({ ...snippet, name, body: snippet.body.join('\n') }));
}
