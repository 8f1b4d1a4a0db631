import { existsSync } from 'node:fs';
import { normalize, sep } from 'node:path';
import { ignoresCase } from '../config/letter-case';
import { libraries } from '../xml/libraries';

/**
 * Expands `*`, `?` and `**`, since Windows' shells do not. A file that is really named so is itself, and a pattern that
 * matches nothing stays, to be reported like any missing file.
 */
export function expanded(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    const found = /[*?]/.test(path) && !existsSync(path) ? matching(path) : [];
    return found.length > 0 ? found : path;
  });
}

function matching(path: string): string[] {
  const steps = path.split(sep === '\\' ? /[\\/]/ : '/');
  const fixed = steps.findIndex((step) => /[*?]/.test(step));
  const base = steps
    .slice(0, fixed)
    .map((step) => step + sep)
    .join('');
  // Brackets and braces are common in file names, and no wildcards to Windows.
  const pattern = steps
    .slice(fixed)
    .join('/')
    .replace(/[()[\]{}!+@|\\]/g, '\\$&');
  const cwd = base || '.';
  const options = {
    cwd,
    onlyFiles: pattern.includes('**'),
    expandDirectories: false,
    caseSensitiveMatch: !ignoresCase(cwd),
  };
  return libraries
    .glob()
    .globSync(pattern, options)
    .sort()
    .map((found) => base + normalize(found.replace(/\/$/, '')));
}
