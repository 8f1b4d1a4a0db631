import { appendFileSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { CONFIG_FILE } from '../config/find';
import type { Dialect } from '../epp/dialect';
import type { Checker } from '../language/checking/checker';
import { holdsUsersConfig } from '../practice/serve/folder';
import type { Listening } from '../practice/serve/server';
import { Traffic } from '../practice/serve/traffic';
import { fileErrorCause } from '../text/file-errors';
import { EXIT, UsageError, type ExitStatus } from './exit';
import { tell, type Output } from './output';
import { logEntryOf, trafficLines } from './traffic-lines';

export interface ServingOptions {
  readonly dir: string;
  readonly port?: string;
  readonly log?: string;
}

/** What `epp practice` and `epp proxy` each do in their own way. */
export interface Service<Server extends Listening> {
  readonly dialect: Dialect;
  readonly checker: Checker;
  readonly showsLines: boolean;
  listen(port: number, traffic: Traffic | undefined): Promise<Server>;
  /** Writes the folder, and gives the words to start with. */
  announce(server: Server): Promise<string>;
}

export async function serveUntilStopped<Server extends Listening>(
  service: Service<Server>,
  options: ServingOptions,
  output: Output,
): Promise<ExitStatus> {
  const { dir, log } = options;
  const { dialect, checker } = service;
  const port = portNumber(options.port ?? '0');
  if (await holdsUsersConfig(dir))
    throw new UsageError(`${join(dir, CONFIG_FILE)} is your own, and would be overwritten. Choose another --dir.`);
  const stopped = new Promise((resolve) =>
    process.once('SIGINT', resolve).once('SIGTERM', resolve).once('SIGHUP', resolve),
  );
  const record = log === undefined ? undefined : logWriter(log, output);
  const showsLines = service.showsLines && log !== '-';
  const traffic = new Traffic(dialect, (exchange, { connection }) => {
    record?.write(logEntryOf(exchange, connection));
    if (showsLines) void output.print(trafficLines(exchange, connection, dialect, checker));
  });
  const server = await service
    .listen(port, record || showsLines ? traffic : undefined)
    .catch((error: NodeJS.ErrnoException) => {
      if (!error.syscall) throw error;
      throw new UsageError(`Port ${port} ${portFault(error)}. Choose another with --port, or leave it out.`);
    });
  try {
    const words = await service.announce(server).catch((error) => {
      throw new UsageError(`Cannot write into ${dir}: ${folderFault(error)}. Choose another --dir.`);
    });
    void output.print(`${words}\n`);
    await stopped;
  } finally {
    await server.close();
    traffic.flush();
  }
  return record?.hasFailed ? EXIT.usage : EXIT.fine;
}

/** A log that fails is said so once, and does not take the server down. */
function logWriter(path: string, output: Output): { write(text: string): void; hasFailed?: boolean } {
  const failure = (error: unknown): string => `${path} cannot be written: ${fileErrorCause(error)}.`;
  if (path === '-') return { write: (text) => void output.print(text) };
  let file: number;
  try {
    file = openSync(path, 'a', 0o600);
  } catch (error) {
    throw new UsageError(failure(error));
  }
  return {
    write(text) {
      try {
        if (!this.hasFailed) appendFileSync(file, text);
      } catch (error) {
        this.hasFailed = true;
        tell(`${failure(error)} Nothing more is logged.`);
      }
    },
  };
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
