import { join } from 'node:path';
import { CONFIG_FILE } from '../config/find';
import { findDialect } from '../dialects';
import { Checker } from '../language/checking/checker';
import { openRegistry } from '../practice';
import { announcement } from '../practice/serve/announcement';
import { makeCertificates } from '../practice/serve/certificates';
import { holdsUsersConfig, writeFolder } from '../practice/serve/folder';
import { serve } from '../practice/serve/server';
import { fileErrorCause } from '../text/file-errors';
import { EXIT, UsageError, type ExitStatus } from './exit';
import { type Output } from './output';

const CLOSING_WORDS = '`epp control` advances its clock and reads its mail. Ctrl+C stops it, and nothing is kept.';

export interface PracticeOptions {
  readonly dialect: string;
  readonly dir: string;
  readonly port?: string;
}

export async function practice(options: PracticeOptions, output: Output): Promise<ExitStatus> {
  const { dir } = options;
  const dialect = findDialect(options.dialect);
  if (!dialect) throw new UsageError(`There is no dialect ${options.dialect}.`);
  const port = portNumber(options.port ?? '0');
  const stopped = new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
  const certificates = await makeCertificates();
  const server = await serve(openRegistry(dialect, await Checker.load()), certificates, port).catch((error) => {
    throw new UsageError(`Port ${port} ${portFault(error)}. Choose another with --port, or leave it out.`);
  });
  try {
    if (await holdsUsersConfig(dir)) {
      throw new UsageError(`${join(dir, CONFIG_FILE)} is your own, and would be overwritten. Choose another --dir.`);
    }
    await writeFolder(dir, server, certificates).catch((error) => {
      throw new UsageError(`Cannot write into ${dir}: ${folderFault(error)}. Choose another --dir.`);
    });
    void output.print(`${announcement(server, dir)}\n${CLOSING_WORDS}\n`);
    await stopped;
    return EXIT.fine;
  } finally {
    await server.close();
  }
}

function portNumber(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new UsageError(`--port takes a number up to 65535, not "${text}".`);
}

function portFault(error: NodeJS.ErrnoException): string {
  return error.code === 'EADDRINUSE' ? 'is already in use' : `cannot be opened: ${fileErrorCause(error)}`;
}

function folderFault(error: NodeJS.ErrnoException): string {
  return error.code === 'EEXIST' || error.code === 'ENOTDIR' ? 'it is not a folder' : fileErrorCause(error);
}
