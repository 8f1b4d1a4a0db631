import type { IncomingMessage, ServerResponse } from 'node:http';
import { createServer, type Server } from 'node:https';
import type { TlsOptions, TLSSocket } from 'node:tls';
import type { PracticeRegistry } from '../core/registry';
import { CookieSessions } from './cookie-sessions';
import { writeWithFault } from './faulty-write';
import { certificateOwner } from './tls';

export const EPP_PATH = '/registry/epp';
const SILENCE_MS = 60_000;

/** NASK's transport: one frame a POST, the session in a cookie, and HTTP 200 even for an EPP error. */
export function createHttpsServer(registry: PracticeRegistry, options: TlsOptions): Server {
  const sessions = new CookieSessions(registry);
  const serve = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    if (request.url?.split('?')[0] !== EPP_PATH) return refuse(response, 404, `EPP is served at ${EPP_PATH}.`);
    if (request.method !== 'POST') return refuse(response.setHeader('Allow', 'POST'), 405, 'Send frames with POST.');
    const { maxFrameBytes } = registry.transport;
    const frame = await readBody(request, maxFrameBytes);
    if (frame) await answer(sessions, frame, request, response);
    else refuse(response, 413, `A frame may have ${maxFrameBytes} bytes at most.`);
  };
  const server = createServer(options, (request, response) => {
    serve(request, response).catch(() => response.destroy());
  });
  return server.setTimeout(SILENCE_MS);
}

async function answer(
  sessions: CookieSessions,
  frame: Buffer,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const cookie = /(?:^|;)\s*JSESSIONID=(\w+)/.exec(request.headers.cookie ?? '')?.[1];
  const session = sessions.resume(cookie, certificateOwner(request.socket as TLSSocket));
  const { text, endsSession, fault } = session.conversation.receive(frame);
  if (endsSession) sessions.end(session);
  if (session.id !== cookie) response.setHeader('Set-Cookie', `JSESSIONID=${session.id}; Path=/registry; Secure`);
  if (text === undefined) return void response.destroy();
  response.setHeader('Content-Type', 'text/xml;charset=UTF-8');
  if (fault) await writeWithFault(Buffer.from(text), fault, (piece) => response.write(piece));
  response.end(fault ? undefined : text);
}

/** Undefined if it is too long. The excess is read and dropped, so that the client gets to hear why. */
export async function readBody(request: IncomingMessage, maxBytes: number): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    length += chunk.length;
    if (length <= maxBytes) chunks.push(chunk);
  }
  return length <= maxBytes ? Buffer.concat(chunks) : undefined;
}

export function refuse(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain;charset=UTF-8' }).end(`${message}\n`);
}
