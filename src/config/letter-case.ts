import { statSync } from 'node:fs';
import { resolve } from 'node:path';

const known = new Map<string, boolean>();

/** Whether names in this folder are the same in any letter case. It is tried, since a disk may differ from its system. */
export function ignoresCase(folder: string): boolean {
  const verdict = known.get(folder) ?? isReachedInOtherCase(resolve(folder));
  known.set(folder, verdict);
  return verdict;
}

function isReachedInOtherCase(path: string): boolean {
  const other = path.replace(/[a-z](?=[^a-z]*$)/i, (letter) =>
    letter < 'a' ? letter.toLowerCase() : letter.toUpperCase(),
  );
  if (other === path) return process.platform === 'win32' || process.platform === 'darwin';
  try {
    const [one, two] = [path, other].map((spelling) => statSync(spelling, { bigint: true }));
    return one?.ino === two?.ino;
  } catch {
    return false;
  }
}
