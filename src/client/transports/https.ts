import { ClientRequest, type IncomingMessage } from 'node:http';
import { isIPv6 } from 'node:net';
import { CookieJar } from 'tough-cookie';
import { isLoopback, type Profile } from '../../config/profile';
import { quote } from '../../text/phrases';
import { MAX_BYTES, MAX_BYTES_LABEL } from '../../xml/limits';
import { cancelled, SendError } from '../send-error';
import { codeOf, refusedCertificate } from './network-errors';
import { openSocket, type OpenSocket } from './socket';
import { noAnswerWithin, watch, type Endpoint, type Patience, type Reply, type Transport } from './transport';

/**
 * One POST a command; the session is the cookie. Each has a connection of its own, so none is written to one that the
 * server is just closing, and a failure to connect is known to have sent nothing.
 */
export class HttpsTransport implements Transport {
  isOpen = true;
  private readonly cookies = new CookieJar(undefined, { rejectPublicSuffixes: false, looseMode: true });

  constructor(private readonly endpoint: Endpoint) {}

  async open(): Promise<undefined> {
    return undefined;
  }

  async exchange(text: string, patience: Patience): Promise<Reply> {
    try {
      return await this.post(text, await openSocket(this.endpoint, patience), patience);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  close(): void {
    this.isOpen = false;
  }

  private async post(text: string, { socket, tls }: OpenSocket, patience: Patience): Promise<Reply> {
    const url = urlAsServed(this.endpoint.profile);
    const { host, pathname, search } = new URL(url);
    const cookie = this.cookies.getCookieStringSync(url);
    const body = Buffer.from(text);
    const headers = {
      Host: host,
      'Content-Type': 'text/xml; charset=UTF-8',
      'Content-Length': body.length,
      ...(cookie && { Cookie: cookie }),
    };
    let stopWatching: (() => void) | undefined;
    try {
      return await new Promise<Reply>((resolve, reject) => {
        stopWatching = watch(patience, (why) =>
          reject(why === 'cancel' ? cancelled('command', true) : unknown(noAnswerWithin(patience))),
        );
        // Not `https.request`: VS Code replaces it with one that opens a connection of its own.
        const request = new ClientRequest({
          method: 'POST',
          path: pathname + search,
          headers,
          createConnection: () => socket,
        });
        request.on('error', reject);
        request.on('response', (response) => {
          this.read(response).then((answer) => resolve({ body: answer, tls, httpStatus: response.statusCode }), reject);
        });
        request.end(body);
      });
    } catch (error) {
      throw this.explained(error);
    } finally {
      stopWatching?.();
      socket.destroy();
    }
  }

  private async read(response: IncomingMessage): Promise<Buffer> {
    const { statusCode = 0, headers } = response;
    for (const cookie of headers['set-cookie'] ?? [])
      this.cookies.setCookieSync(cookie, urlAsServed(this.endpoint.profile), { ignoreError: true });
    if (statusCode >= 300 && statusCode < 400) {
      const target = quote(headers.location?.replace(/[;?#].*/, '') ?? 'another address');
      throw unknown(
        `The server redirects to ${target} (HTTP ${statusCode}), which is never followed. Check the profile’s \`url\`.`,
      );
    }
    const chunks: Buffer[] = [];
    let total = 0;
    for await (const chunk of response as AsyncIterable<Buffer>) {
      total += chunk.length;
      if (total > MAX_BYTES) throw unknown(`The answer is larger than ${MAX_BYTES_LABEL}, the most that is read.`);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  }

  private explained(error: unknown): SendError {
    if (error instanceof SendError) return error;
    if (codeOf(error).startsWith('HPE_'))
      return unknown('The answer is not HTTP. If this port speaks EPP over TLS, use `tls://` in the profile’s `url`.');
    return (
      refusedCertificate(error, this.endpoint.profile) ?? unknown('The connection ended before the whole answer came.')
    );
  }
}

/** As the server knows itself, which through a tunnel is `tls.servername`. The tunnel's port is not the server's. */
export function urlAsServed({ url, tls }: Profile): string {
  if (!tls.servername) return url;
  const hostname = isIPv6(tls.servername) ? `[${tls.servername}]` : tls.servername;
  return Object.assign(new URL(url), { hostname }, isLoopback(url) && { port: '' }).href;
}

function unknown(cause: string): SendError {
  return new SendError('outcome-unknown', 'command', cause);
}
