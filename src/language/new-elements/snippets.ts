import { readFileSync } from 'node:fs';
import type { Dialect } from '../../epp/dialect';
import { packagePath } from '../../schema/files';

/** One whole frame, in VS Code's snippet syntax. */
export interface Snippet {
  /** "<Registry>: <Object>: <task>" */
  readonly name: string;
  readonly prefix: string;
  readonly description: string;
  readonly body: string;
}

type SnippetFile = Record<string, { prefix: string; description: string; body: string[] }>;

const byDialect = new Map<string, readonly Snippet[]>();

export function snippetsOf({ id }: Dialect): readonly Snippet[] {
  const snippets = byDialect.get(id) ?? readSnippets(id);
  byDialect.set(id, snippets);
  return snippets;
}

function readSnippets(dialectId: string): Snippet[] {
  const file: SnippetFile = JSON.parse(readFileSync(packagePath('snippets', `${dialectId}.json`), 'utf8'));
  return Object.entries(file).map(([name, snippet]) => ({ ...snippet, name, body: snippet.body.join('\n') }));
}
