import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { packagePath } from '../schema/files';

let links: ReadonlyMap<string, string> | undefined;

/** The code's heading in the copy of docs/rules.md that ships with the package, so it opens offline. */
export function linkTo(code: string): string | undefined {
  if (!links) {
    const path = packagePath('docs', 'rules.md');
    const lines = readFileSync(path, 'utf8').split('\n');
    const page = pathToFileURL(path).href;
    links = new Map(
      lines.flatMap((line, index) =>
        line.startsWith('### ') ? [[line.slice(4).trim(), `${page}#L${index + 1}`]] : [],
      ),
    );
  }
  return links.get(code);
}
