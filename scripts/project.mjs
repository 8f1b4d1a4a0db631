import { realpathSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = path.dirname(path.dirname(fileURLToPath(import.meta.url)));

export function inProject(...segments) {
  return path.join(root, ...segments);
}

export function isMain(moduleUrl) {
  return process.argv[1] !== undefined && realpathSync(process.argv[1]) === fileURLToPath(moduleUrl);
}

/** Ends a script with the failure's message in place of a stack trace. */
export function fail(error) {
  console.error(error.message);
  process.exitCode = 1;
}
