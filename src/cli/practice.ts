import { join } from 'node:path';
import { CONFIG_FILE } from '../client/config/find';
import { findDialect } from '../dialects';
import { Checker } from '../language/checker';
import { openRegistry } from '../practice';
import { PRACTICE_PASSWORD } from '../practice/core/registrars';
import { clientFiles, makeCertificates } from '../practice/serve/certificates';
import { FOLDER_PROFILES, holdsUsersConfig, PASSWORD_VARIABLE, writeFolder } from '../practice/serve/folder';
import { serve, type PracticeServer } from '../practice/serve/server';
import { visible } from '../xml/phrases';
import { fileErrorCause } from '../xml/read-file';
import { EXIT, UsageError, type ExitStatus } from './exit';

export interface PracticeOptions {
  readonly dialect: string;
  readonly dir: string;
  readonly port?: string;
}

export async function practice(options: PracticeOptions): Promise<ExitStatus> {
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
    process.stdout.write(`${announcement(server, dir).map(visible).join('\n')}\n`);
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

function announcement({ registry, url }: PracticeServer, dir: string): string[] {
  const accounts = Object.entries(FOLDER_PROFILES).map(([name, id]) => {
    const { cert, key } = clientFiles(id, dir);
    return `  Profile ${name}      ${id}, with ${cert} and ${key}`;
  });
  return [
    `Practice registry for ${registry.dialect.title} at ${url}`,
    ...accounts,
    `  Trust          ${clientFiles(FOLDER_PROFILES.a, dir).ca}`,
    `  Configuration  ${join(dir, CONFIG_FILE)}`,
    `Both accounts have the same password. Before you send, set ${PASSWORD_VARIABLE}=${PRACTICE_PASSWORD}`,
    'Press Ctrl+C to stop. Nothing that you register is kept.',
  ];
}
