import { once } from 'node:events';
import type { AddressInfo, Socket } from 'node:net';
import type { Server, TlsOptions } from 'node:tls';
import type { PracticeRegistry } from '../core/registry';
import type { Certificates } from './certificates';
import { createHttpsServer, EPP_PATH } from './https';
import { createTlsServer } from './tls';

const HOST = '127.0.0.1';
export const MAX_CONNECTIONS = 64;

export interface PracticeServer {
  readonly registry: PracticeRegistry;
  readonly url: string;
  /** Drops every connection. */
  close(): Promise<void>;
}

/** Listens on loopback, on any free port unless one is given. Rejects with the system's error if it cannot. */
export async function serve(registry: PracticeRegistry, certificates: Certificates, port = 0): Promise<PracticeServer> {
  const options: TlsOptions = {
    ...certificates.server,
    ca: certificates.ca,
    requestCert: true,
    rejectUnauthorized: true,
    handshakeTimeout: 10_000,
    noDelay: true,
  };
  const isHttps = registry.transport.kind === 'https';
  const server: Server = isHttps ? createHttpsServer(registry, options) : createTlsServer(registry, options);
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
  return { registry, url: isHttps ? `https://${address}${EPP_PATH}` : `tls://${address}`, close };
}
