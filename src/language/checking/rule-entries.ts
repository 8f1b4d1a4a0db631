import { readFileSync } from 'node:fs';
import { packagePath } from '../../schema/files';

export interface RuleEntry {
  readonly file: string;
  /** Of its heading, from 1. */
  readonly line: number;
  readonly markdown: string;
}

let entries: ReadonlyMap<string, RuleEntry> | undefined;

/** From the copy of docs/rules.md that ships with the package, so it opens offline. */
export function ruleEntry(code: string): RuleEntry | undefined {
  if (!entries) {
    const file = packagePath('docs', 'rules.md');
    const page = readFileSync(file, 'utf8');
    const found = [...page.matchAll(/^### (\S+)[^]*?(?=^##|(?![^]))/gm)];
    const lineAt = (index: number): number => page.slice(0, index).split('\n').length;
    entries = new Map(
      found.map(({ 0: markdown, 1: name = '', index }) => [name, { file, line: lineAt(index), markdown }]),
    );
  }
  return entries.get(code);
}
