import { ClientRequest } from 'node:http';
import type { Socket } from 'node:net';
import { addressOf, hostOf, portOf, type Profile } from '../../config/profile';
import { quote } from '../../text/phrases';
import { SendError, type Step } from '../send-error';

export interface Proxy {
  readonly url: string;
  readonly user: string;
  readonly password: string;
}

export function proxyOf({ proxy: url, proxyPasswordEnv: variable }: Profile): Proxy | undefined {
  if (!url) return undefined;
  const password = variable ? process.env[variable] : '';
  if (variable && !password)
    throw new SendError(
      'local-file',
      'proxy',
      `The proxy needs a password. Set the environment variable ${quote(variable)}.`,
    );
  return { url, user: decoded(new URL(url).username), password: password ?? '' };
}

/** Has the proxy at the other end of the socket look up the registry's name, and connect to it. */
export function tunnel(socket: Socket, proxy: Proxy, profile: Profile): Promise<void> {
  return (proxy.url.startsWith('http:') ? throughHttp : throughSocks)(socket, proxy, profile);
}

async function throughSocks(socket: Socket, proxy: Proxy, { url, timeoutSeconds }: Profile): Promise<void> {
  const { SocksClient } = await import('./socks-client');
  try {
    await SocksClient.createConnection({
      command: 'connect',
      existing_socket: socket,
      proxy: {
        type: 5,
        host: hostOf(proxy.url),
        port: portOf(proxy.url),
        userId: proxy.user,
        password: proxy.password,
      },
      destination: { host: hostOf(url), port: portOf(url) },
      // Our own patience ends first.
      timeout: (timeoutSeconds + 1) * 1000,
    });
  } catch (error) {
    const { message } = error as Error;
    if (/authentication/i.test(message)) throw unauthorized(proxy);
    if (message.includes('NotAllowed')) throw forbidden(proxy, url);
    if (message.includes('rejected')) throw unreachable(proxy, url);
    // This is how `ssh -D` says that it could not connect.
    if (message.includes('closed') && socket.bytesRead > 0) throw unreachable(proxy, url);
    throw otherKind(proxy);
  }
}

function throughHttp(socket: Socket, proxy: Proxy, { url }: Profile): Promise<void> {
  const credentials = Buffer.from(`${proxy.user}:${proxy.password}`).toString('base64');
  const headers = { Host: addressOf(url), ...(proxy.user && { 'Proxy-Authorization': `Basic ${credentials}` }) };
  return new Promise((resolve, reject) => {
    const request = new ClientRequest({
      method: 'CONNECT',
      path: addressOf(url),
      headers,
      createConnection: () => socket,
    });
    request.on('error', () => reject(otherKind(proxy)));
    request.on('connect', ({ statusCode: status = 0 }, _socket, early) => {
      if (status === 407 || status === 401) return reject(unauthorized(proxy));
      if (status >= 500 || status === 404) return reject(unreachable(proxy, url, ` (HTTP ${status})`));
      if (status >= 300) return reject(forbidden(proxy, url, ` (HTTP ${status})`));
      if (early.length > 0) socket.unshift(early);
      resolve();
    });
    request.end();
  });
}

export function otherKind(proxy: Proxy): SendError {
  const [kind, other] = proxy.url.startsWith('http:') ? ['an HTTP', 'socks5'] : ['a SOCKS5', 'http'];
  return failure(
    'proxy',
    proxy,
    `does not answer as ${kind} proxy. If it is the other kind, start \`proxy\` with \`${other}://\`.`,
  );
}

function unauthorized(proxy: Proxy): SendError {
  const fault = proxy.user ? 'refused the user name or the password' : 'wants a user name and a password';
  const cure =
    'Put the user name in `proxy`, before an `@`, and name the variable with its password in `proxyPasswordEnv`.';
  return failure('proxy', proxy, `${fault}. ${cure}`);
}

function forbidden(proxy: Proxy, url: string, status = ''): SendError {
  return failure(
    'proxy',
    proxy,
    `does not allow a connection to ${addressOf(url)}${status}. Have its operator allow port ${portOf(url)} of that host.`,
  );
}

function unreachable(proxy: Proxy, url: string, status = ''): SendError {
  return failure(
    'connect',
    proxy,
    `could not find or reach ${addressOf(url)}${status}. Check the host and port in the profile’s \`url\`, as seen from the proxy.`,
  );
}

function failure(step: Step, { url }: Proxy, what: string): SendError {
  return new SendError('not-sent', step, `The proxy at ${addressOf(url)} ${what}`);
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
