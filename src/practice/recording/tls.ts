import type { Socket } from 'node:net';
import { createServer, type Server, type TlsOptions } from 'node:tls';
import { encodeFrame, FrameSplitter } from '../../client/transports/framing';
import { refusedCertificate } from '../../client/transports/network-errors';
import { NO_ANSWER, reachRegistry, type Relay } from './relay';

const LINGER_MS = 2000;

/** RFC 5734: each of the client's connections gets one of its own to the registry. */
export function createTlsRelay(relay: Relay, options: TlsOptions): Server {
  let connections = 0;
  const join = async (client: Socket): Promise<void> => {
    const [connection, left] = [++connections, new AbortController()];
    client.on('error', () => client.destroy()).on('close', () => left.abort());
    const registry = await reachRegistry(relay, connection, left.signal);
    if (registry && !client.destroyed) new Bridge(client, registry.socket, relay, connection).open();
    else [client, registry?.socket].forEach((socket) => socket?.destroy());
  };
  return createServer(options, (client) => void join(client).catch(() => client.destroy())).on(
    'tlsClientError',
    (_error, socket) => socket.destroy(),
  );
}

class Bridge {
  private readonly splitters = { requests: new FrameSplitter(), answers: new FrameSplitter() };
  /** What has gone to the registry and is not answered yet. */
  private readonly asked: { request: Buffer; startedAt: number }[] = [];
  /** Frames that wait for the guard. A refusal must not overtake the answers before it. */
  private readonly held: Buffer[] = [];
  private isGreeted = false;
  private isReadable = true;

  constructor(
    private readonly client: Socket,
    private readonly registry: Socket,
    private readonly relay: Relay,
    private readonly connection: number,
  ) {}

  open(): void {
    const { client, registry, relay } = this;
    // The pipes come first, so that bytes leave before they are looked at.
    registry.pipe(client);
    if (!relay.guard) client.pipe(registry);
    registry.on('data', (chunk: Buffer) => this.split('answers', chunk).forEach((frame) => this.answered(frame)));
    client.on('data', (chunk: Buffer) => this.requested(this.split('requests', chunk)));
    registry.on('error', (error) => {
      const failure = refusedCertificate(error, relay.endpoint.profile)?.message;
      if (failure) this.note({ failure });
    });
    client.on('close', () => hangUp(registry));
    registry.on('close', () => {
      for (const asked of this.asked.splice(0)) this.note({ ...asked, failure: NO_ANSWER });
      hangUp(client);
    });
  }

  /** Bytes that are no frames still pass, unless they would pass the guard unseen. */
  private split(side: keyof Bridge['splitters'], chunk: Buffer): Buffer[] {
    try {
      return this.isReadable ? this.splitters[side].push(chunk) : [];
    } catch (error) {
      this.isReadable = false;
      this.note({ failure: `The ${side} on this connection cannot be read any further. ${(error as Error).message}` });
      if (this.relay.guard) hangUp(this.client);
      return [];
    }
  }

  private requested(frames: readonly Buffer[]): void {
    const { guard } = this.relay;
    if (!guard) return void this.asked.push(...frames.map((request) => ({ request, startedAt: Date.now() })));
    this.held.push(...frames);
    for (let request = this.held[0]; request; request = this.held[0]) {
      const response = guard(request);
      if (response && (this.asked.length > 0 || !this.isGreeted || this.splitters.answers.pendingBytes > 0))
        return void this.client.pause();
      this.held.shift();
      (response ? this.client : this.registry).write(encodeFrame(response ?? request));
      if (response) this.note({ request, response });
      else this.asked.push({ request, startedAt: Date.now() });
    }
    this.client.resume();
  }

  private answered(response: Buffer): void {
    this.note({ ...(this.isGreeted && this.asked.shift()), response });
    this.isGreeted = true;
    if (this.held.length > 0) this.requested([]);
  }

  private note(part: { request?: Buffer; response?: Buffer; failure?: string; startedAt?: number }): void {
    this.relay.traffic.note({ connection: this.connection, startedAt: Date.now(), endedAt: Date.now(), ...part });
  }
}

function hangUp(socket: Socket): void {
  socket.end();
  setTimeout(() => socket.destroy(), LINGER_MS).unref();
}
