import { once } from 'node:events';
import type { AddressInfo, Socket } from 'node:net';
import type { Server, TlsOptions } from 'node:tls';
import type { PracticeRegistry } from '../core/registry';
import type { Certificates } from './certificates';
import { createHttpsServer, EPP_PATH } from './https';
import { createTlsServer } from './tls';

const HOST = '127.0.0.1';
export const MAX_CONNECTIONS = 64;

export interface Listening {
  readonly url: string;
  /** Drops every connection. */
  close(): Promise<void>;
}

export interface PracticeServer extends Listening {
  readonly registry: PracticeRegistry;
}

export async function serve(registry: PracticeRegistry, certificates: Certificates, port = 0): Promise<PracticeServer> {
  const isHttps = registry.transport.kind === 'https';
  const create = (options: TlsOptions): Server => (isHttps ? createHttpsServer : createTlsServer)(registry, options);
  return { registry, ...(await listen(create, certificates, port, isHttps ? EPP_PATH : undefined)) };
}

/**
 * Listens on loopback for clients with one of the certificates, on any free port if `port` is 0. With a path it is HTTPS.
 * Rejects with the system's error if it cannot.
 */
export async function listen(
  create: (options: TlsOptions) => Server,
  certificates: Certificates,
  port: number,
  path?: string,
): Promise<Listening> {
  const options: TlsOptions = {
    ...certificates.server,
    ca: certificates.ca,
    requestCert: true,
    rejectUnauthorized: true,
    handshakeTimeout: 10_000,
    noDelay: true,
  };
  const server = create(options);
  const sockets = new Set<Socket>();
  server.maxConnections = MAX_CONNECTIONS;
  server.on('connection', (socket: Socket) => sockets.add(socket.on('close', () => sockets.delete(socket))));
  await once(server.listen(port, HOST), 'listening');
  // Failing to accept one connection is no reason to stop.
  server.on('error', () => undefined);
  const address = `${HOST}:${(server.address() as AddressInfo).port}`;
  const close = (): Promise<void> =>
    new Promise((resolve) => {
      server.close(() => resolve());
      for (const socket of sockets) socket.destroy();
    });
  return { url: path ? `https://${address}${path}` : `tls://${address}`, close };
}
