import type { LookupAddress } from 'node:dns';
import { connect as connectTcp, isIP, type LookupFunction, type Socket } from 'node:net';
import { connect as connectTls, TLSSocket } from 'node:tls';
import { addressOf, hostOf, isLoopback, portOf } from '../../config/profile';
import { countOf } from '../../text/phrases';
import { cancelled, SendError, type Step } from '../send-error';
import { connectionFailure, untrustedServer } from './network-errors';
import { watch, type Endpoint, type Patience, type TlsDetails } from './transport';

export interface OpenSocket {
  readonly socket: Socket;
  readonly tls?: TlsDetails;
}

// Node's default of 250 ms gives up on a distant server's first address before it can answer.
const MS_PER_ADDRESS = 2000;

/** Gives a socket only once the server's certificate is verified. */
export function openSocket(endpoint: Endpoint, patience: Patience): Promise<OpenSocket> {
  const { profile } = endpoint;
  return new Promise((resolve, reject) => {
    const socket = dial(endpoint).setNoDelay(true);
    let step: Step = 'connect';
    const fail = (error: SendError): void => {
      stopWatching();
      socket.destroy();
      reject(error);
    };
    const stopWatching = watch(patience, (why) => {
      const message = `${addressOf(profile.url)} did not answer within ${countOf(patience.seconds, 'second')}. Check the port, your firewall, and that the registry allows this machine’s IP address.`;
      fail(why === 'cancel' ? cancelled(step) : new SendError('not-sent', step, message));
    });
    const succeed = (tls?: TlsDetails): void => {
      stopWatching();
      if (tls) endpoint.onSecured?.(tls);
      resolve({ socket, tls });
    };
    socket.on('error', (error) => fail(connectionFailure(error, step, profile)));
    socket.once('connect', () => endpoint.onConnected?.(socket));
    if (!(socket instanceof TLSSocket)) return void socket.once('connect', () => succeed());
    socket.once('connect', () => (step = 'tls'));
    socket.once('secureConnect', () => {
      if (socket.authorized) succeed(detailsOf(socket));
      else fail(untrustedServer(String(socket.authorizationError), detailsOf(socket), profile));
    });
  });
}

function dial({ profile: { url, tls }, context, addresses }: Endpoint): Socket {
  const host = hostOf(url);
  const address = {
    host,
    port: portOf(url),
    lookup: addresses && answering(addresses),
    autoSelectFamily: true,
    autoSelectFamilyAttemptTimeout: MS_PER_ADDRESS,
  };
  if (!context) {
    if (isLoopback(url)) return connectTcp(address);
    throw new SendError(
      'local-file',
      'connect',
      '`tcp://` is not encrypted, so it is only for a tunnel on this machine. Use `tls://`.',
    );
  }
  const name = tls.servername ?? host;
  // `openSocket` refuses an unverified server itself, because Node's refusal does not say whose certificate it was.
  return connectTls({
    ...address,
    secureContext: context,
    servername: isIP(name) ? undefined : name,
    rejectUnauthorized: false,
  });
}

/** `autoSelectFamily` always asks for every address. */
function answering(addresses: readonly LookupAddress[]): LookupFunction {
  return (_host, _options, done) => process.nextTick(done, null, [...addresses]);
}

function detailsOf(socket: TLSSocket): TlsDetails {
  const certificate = socket.getPeerCertificate();
  const nameOf = (parts: object = {}): string =>
    Object.entries(parts)
      .map(([key, value]) => `${key}=${value}`)
      .reverse()
      .join(', ');
  return {
    protocol: socket.getProtocol() ?? '',
    cipher: socket.getCipher().name,
    subject: nameOf(certificate.subject),
    issuer: nameOf(certificate.issuer),
    validTo: certificate.valid_to,
    fingerprint: certificate.fingerprint256,
  };
}
