import { once } from 'node:events';
import { ClientRequest, type IncomingHttpHeaders, type IncomingMessage, type ServerResponse } from 'node:http';
import { createServer, type Server } from 'node:https';
import type { TlsOptions } from 'node:tls';
import { urlAsServed } from '../../client/transports/https';
import { MAX_BYTES, MAX_BYTES_LABEL } from '../../xml/limits';
import { readBody, refuse } from '../serve/https';
import { NO_ANSWER, reachRegistry, type Relay } from './relay';

/** Headers that speak of one hop, or would hide the frame from us. */
const NOT_CARRIED =
  /^(?:connection|keep-alive|transfer-encoding|content-length|expect|upgrade|accept-encoding|proxy-.*)$/;
const MOST_SESSIONS = 1000;

/** NASK's transport. The session's cookie stays the client's own. */
export function createHttpsRelay(relay: Relay, options: TlsOptions): Server {
  const sessions = new Map<string, number>();
  let count = 0;
  const sessionOf = (cookie: string | undefined, known = 0): number => {
    const id = /\w+=[^;]+/.exec(cookie ?? '')?.[0];
    const number = (id && sessions.get(id)) || known || ++count;
    if (id) sessions.set(id, number);
    if (sessions.size > MOST_SESSIONS) sessions.delete(sessions.keys().next().value ?? '');
    return number;
  };
  return createServer(
    options,
    (request, response) => void carry(relay, request, response, sessionOf).catch(() => response.destroy()),
  );
}

async function carry(
  relay: Relay,
  asking: IncomingMessage,
  answering: ServerResponse,
  sessionOf: (cookie?: string, known?: number) => number,
): Promise<void> {
  const { host, pathname, search } = new URL(urlAsServed(relay.endpoint.profile));
  // The registrar's certificate is lent for EPP alone, and a command could hide in a query string or behind an encoding.
  if (asking.url !== pathname + search || asking.method !== 'POST' || asking.headers['content-encoding'])
    return refuse(answering, 404, `The EPP Workbench proxy carries only a plain POST to ${pathname + search}.`);
  const request = await readBody(asking, MAX_BYTES);
  if (!request) return refuse(answering, 413, `The EPP Workbench proxy carries frames of up to ${MAX_BYTES_LABEL}.`);
  const [startedAt, connection, left] = [Date.now(), sessionOf(asking.headers.cookie), new AbortController()];
  const note = (end: { response: Buffer } | { failure: string }): void =>
    relay.traffic.note({ connection, request, startedAt, endedAt: Date.now(), ...end });
  const refusal = relay.guard?.(request);
  if (refusal)
    return void (
      answering.setHeader('Content-Type', 'text/xml;charset=UTF-8').end(refusal),
      note({ response: refusal })
    );
  answering.on('close', () => left.abort());
  const { socket } = (await reachRegistry(relay, connection, left.signal, request)) ?? {};
  if (!socket) return void answering.destroy();
  try {
    const headers = { ...carried(asking.headers), host, 'content-length': request.length };
    const passed = new ClientRequest({
      method: 'POST',
      path: asking.url,
      headers,
      signal: left.signal,
      createConnection: () => socket,
    });
    const [answer] = (await once(passed.on('error', () => undefined).end(request), 'response')) as [IncomingMessage];
    const response = await readBody(answer, MAX_BYTES);
    if (!response) throw new RangeError();
    // For the client, the cookie is this machine's.
    const cookies = answer.headers['set-cookie']?.map((cookie) => cookie.replace(/;\s*domain=[^;]*/i, '')) ?? [];
    if (cookies[0]) sessionOf(cookies[0], connection);
    answering
      .writeHead(answer.statusCode ?? 502, {
        ...carried(answer.headers),
        'set-cookie': cookies,
        'content-length': response.length,
      })
      .end(response);
    note({ response });
  } catch {
    answering.destroy();
    note({ failure: NO_ANSWER });
  } finally {
    socket.destroy();
  }
}

function carried(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !NOT_CARRIED.test(name)));
}
