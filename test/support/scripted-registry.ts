import { createServer as createHttpsServer } from 'node:https';
import type { AddressInfo, Server, Socket } from 'node:net';
import { createServer } from 'node:tls';
import { onTestFinished } from 'vitest';
import type { SendError } from '../../src/client/send-error';
import { Session, type SessionEvent } from '../../src/client/session';
import { encodeFrame, FrameSplitter } from '../../src/client/transports/framing';
import type { Profile } from '../../src/config/profile';
import { findDialect } from '../../src/dialects';
import { clientTls, serverTls } from './certificates';
import { GREETING, reply } from './frames';

export const PASSWORD = 'pass-Word-1';

export const verbOf = (frame: string) => /<(hello)|<command>\s*<(\w+)/.exec(frame)?.slice(1).join('') ?? '?';
const usualAnswer = (verb: string) => (verb === 'hello' ? GREETING : reply(verb === 'logout' ? 1500 : 1000));

export async function listen(server: Server) {
  const sockets: Socket[] = [];
  server.on('connection', (socket) => sockets.push(socket.on('error', () => undefined)));
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    sockets.forEach((socket) => socket.destroy());
    server.close();
  });
  return (server.address() as AddressInfo).port;
}

/** A handler, found by verb, returns the answer's text, or deals with the socket itself. */
export async function tlsRegistry(handlers = {}, options = {}, greeting = GREETING) {
  const frames: string[] = [];
  const sockets: Socket[] = [];
  const server = createServer({ ...serverTls, ...options }, (socket) => {
    const splitter = new FrameSplitter();
    sockets.push(socket.setNoDelay(true).on('error', () => undefined));
    socket.write(encodeFrame(greeting));
    socket.on('data', (chunk) => {
      for (const frame of splitter.push(chunk).map(String)) {
        frames.push(frame);
        const verb = verbOf(frame);
        const answer = handlers[verb] ? handlers[verb](socket, frame) : usualAnswer(verb);
        if (typeof answer === 'string') socket.write(encodeFrame(answer));
      }
    });
  });
  return { url: `tls://127.0.0.1:${await listen(server)}`, frames, sockets, verbs: () => frames.map(verbOf) };
}

export async function httpsRegistry(handlers = {}) {
  const verbs: string[] = [];
  const hosts: (string | undefined)[] = [];
  const cookies: (string | undefined)[] = [];
  const server = createHttpsServer(serverTls, async (request, response) => {
    const verb = verbOf(Buffer.concat(await request.toArray()).toString());
    verbs.push(verb);
    hosts.push(request.headers.host);
    cookies.push(request.headers.cookie);
    response.setHeader('Connection', 'close');
    const answer = handlers[verb] ? handlers[verb](response) : usualAnswer(verb);
    if (typeof answer === 'string') response.end(answer);
  });
  return { url: `https://127.0.0.1:${await listen(server)}/registry/epp`, verbs, cookies, hosts };
}

export function profileAt(url: string, { dialect = 'ietf', ...more } = {}): Profile {
  const usual = {
    name: 'test',
    clientId: 'REG-A',
    tls: clientTls,
    production: false,
    timeoutSeconds: 20,
    variables: {},
  };
  return { ...usual, url, dialect: findDialect(dialect)!, ...more };
}

export function sessionAt(
  url: string,
  { password = PASSWORD, passphrase = 'open sesame', probeAfterMs = 60_000, ...more } = {},
) {
  const calls: string[] = [];
  const events: SessionEvent[] = [];
  const secrets = {
    get: async (kind) => (calls.push(`get ${kind}`), kind === 'password' ? password : passphrase),
    refused: (kind) => void calls.push(`refused ${kind}`),
    changed: (_profile, changed) => void calls.push(`changed ${changed}`),
  };
  const session = new Session(profileAt(url, more), { secrets, probeAfterMs, onEvent: (event) => events.push(event) });
  const exchanges = () => events.flatMap((event) => (event.type === 'exchange' ? [event.exchange] : []));
  return { session, secrets, calls, events, exchanges };
}

export function failureOf(work: Promise<unknown>): Promise<SendError> {
  return work.then(
    () => Promise.reject(new Error('It did not fail.')),
    (error) => error,
  );
}
