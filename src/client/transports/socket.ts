import type { LookupAddress } from 'node:dns';
import { connect as connectTcp, isIP, type LookupFunction, type Socket } from 'node:net';
import { connect as connectTls, type SecureContext, type TLSSocket } from 'node:tls';
import { addressOf, hostOf, isLoopback, portOf, type Profile } from '../../config/profile';
import { countOf } from '../../text/phrases';
import { cancelled, SendError, type Step } from '../send-error';
import { detailsOf, distrustOf, serverNameOf } from '../tls/server-trust';
import { connectionFailure, handshakeFailure } from './network-errors';
import { otherKind, proxyOf, tunnel } from './proxy';
import { watch, type Endpoint, type Patience, type TlsDetails } from './transport';

export interface OpenSocket {
  readonly socket: Socket;
  readonly tls?: TlsDetails;
}

// Node's default of 250 ms gives up on a distant server's first address before it can answer.
const MS_PER_ADDRESS = 2000;

/** Gives a socket only once the server's certificate is verified. With a proxy, nothing else is ever dialled. */
export async function openSocket(endpoint: Endpoint, patience: Patience): Promise<OpenSocket> {
  const { profile, context } = endpoint;
  const proxy = proxyOf(profile);
  if (!context && !(isLoopback(profile.url) && isLoopback(proxy?.url ?? profile.url)))
    throw new SendError(
      'local-file',
      'connect',
      '`tcp://` is not encrypted, so it is only for a tunnel on this machine. Use `tls://`.',
    );
  const plain = dial(endpoint);
  let socket = plain;
  let step: Step = proxy ? 'proxy' : 'connect';
  const silence = (): SendError => {
    if (proxy && step === 'proxy' && !plain.connecting && plain.bytesRead === 0 && !proxy.url.startsWith('http:'))
      return otherKind(proxy);
    return timedOut(profile, plain.connecting || step !== 'proxy' ? step : 'connect', patience);
  };
  let stopWatching: (() => void) | undefined;
  const impatience = new Promise<never>((_resolve, reject) => {
    stopWatching = watch(patience, (why) => reject(why === 'cancel' ? cancelled(step) : silence()));
  });
  try {
    await Promise.race([connected(plain, profile), impatience]);
    if (proxy) await Promise.race([tunnel(plain, proxy, profile), impatience]);
    endpoint.onConnected?.(plain);
    if (!context) return { socket };
    step = 'tls';
    const secure = (socket = secured(plain, profile, context));
    await Promise.race([verified(secure, profile), impatience]);
    const tls = detailsOf(secure);
    endpoint.onSecured?.(tls);
    return { socket, tls };
  } catch (error) {
    socket.destroy();
    throw error;
  } finally {
    stopWatching?.();
  }
}

function dial({ profile: { url, proxy, localAddress }, addresses }: Endpoint): Socket {
  return connectTcp({
    host: hostOf(proxy ?? url),
    port: portOf(proxy ?? url),
    localAddress,
    family: isIP(localAddress ?? ''),
    lookup: addresses && !localAddress ? answering(addresses) : undefined,
    autoSelectFamily: true,
    autoSelectFamilyAttemptTimeout: MS_PER_ADDRESS,
    noDelay: true,
  });
}

/** `autoSelectFamily` always asks for every address. */
function answering(addresses: readonly LookupAddress[]): LookupFunction {
  return (_host, _options, done) => process.nextTick(done, null, [...addresses]);
}

function connected(socket: Socket, profile: Profile): Promise<unknown> {
  return new Promise((resolve, reject) => {
    socket.once('connect', resolve).on('error', (error) => reject(connectionFailure(error, profile)));
  });
}

function secured(socket: Socket, profile: Profile, secureContext: SecureContext): TLSSocket {
  const name = serverNameOf(profile);
  return connectTls({
    socket,
    secureContext,
    // The certificate is held against this, also where it is an IP address, which SNI cannot carry.
    host: name,
    servername: isIP(name) ? undefined : name,
    // Unless `ca` is among the options, VS Code may add the system's authorities to the context.
    ca: profile.tls.ca ? [] : undefined,
    // `verified` refuses, because Node's refusal does not say whose certificate it was.
    rejectUnauthorized: false,
  });
}

function verified(socket: TLSSocket, profile: Profile): Promise<void> {
  // There are keys once a cipher is agreed. A failure before that cannot be about our certificate.
  let hasKeys = false;
  socket.once('keylog', () => (hasKeys = true));
  return new Promise((resolve, reject) => {
    socket.on('error', (error) => reject(handshakeFailure(error, hasKeys, profile)));
    socket.once('secureConnect', () => {
      const distrust = distrustOf(socket, profile);
      if (distrust) reject(distrust);
      else resolve();
    });
  });
}

function timedOut({ url, proxy = '' }: Profile, step: Step, { seconds }: Patience): SendError {
  const silent = `did not answer within ${countOf(seconds, 'second')}`;
  const message =
    step === 'proxy'
      ? `The proxy at ${addressOf(proxy)} ${silent}. Check the host and port in the profile’s \`proxy\`.`
      : `${addressOf(url)} ${silent}. Check the port, your firewall, and that the registry allows ${proxy ? 'the proxy’s' : 'this machine’s'} IP address.`;
  return new SendError('not-sent', step, message);
}
