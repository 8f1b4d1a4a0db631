import { pathToFileURL } from 'node:url';
import { packagePath } from '../schema/files';

/** The server is a bundle of its own, which finds `--stdio` among this process's arguments. */
export async function lsp(): Promise<void> {
  if (!process.argv.includes('--stdio')) process.argv.push('--stdio');
  await import(pathToFileURL(packagePath('dist', 'server.mjs')).href);
}
