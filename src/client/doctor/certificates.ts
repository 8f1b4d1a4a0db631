import { createHash, type X509Certificate } from 'node:crypto';
import { Socket } from 'node:net';
import { TLSSocket, type SecureContext } from 'node:tls';
import type { Profile } from '../../config/profile';
import { DAY_MS } from '../../text/dates';
import { quote } from '../../text/phrases';
import type { TlsDetails } from '../transports/transport';
import { passed, type Concern, type Verdict } from './step';

const EXPIRY_NOTICE_MS = 30 * DAY_MS;
export const NO_TLS: Verdict = { status: 'skipped', detail: '`tcp://` leaves TLS to the tunnel.' };

/** For files that have loaded, and so are known to match each other. */
export function filesVerdict({ tls, dialect }: Profile, context: SecureContext | undefined): Verdict {
  if (!context) return NO_TLS;
  const { certificate: need, checksMd5 } = dialect.session.access;
  const trust = `The server is verified against ${tls.fingerprint ? '`tls.fingerprint`' : (tls.ca ?? 'the usual authorities')}.`;
  const own = ownCertificate(context);
  if (!own) {
    const detail = 'The profile names no client certificate.';
    if (!need) return passed([detail, trust]);
    return passed([trust], [{ detail, cure: `${need} Set \`tls.cert\` and \`tls.key\`, or \`tls.pfx\`.` }]);
  }
  const facts = [
    `${tls.pfx ?? tls.cert} matches its key.`,
    `It is for ${identity(nameOf(own.subject), nameOf(own.issuer), own.validTo)}.`,
    `SHA-256 fingerprint: ${own.fingerprint256}`,
    ...(checksMd5 ? [`MD5 fingerprint, which ${dialect.registry} checks at login: ${md5Of(own)}`] : []),
    trust,
  ];
  return passed(facts, expiry('The certificate', own.validTo, 'Get a new one, and give it to the registry in time.'));
}

export function tlsVerdict({ protocol, cipher, subject, issuer, validTo, fingerprint }: TlsDetails): Verdict {
  return passed([
    `${protocol} with ${cipher}.`,
    `The server’s certificate is trusted. It is for ${identity(subject, issuer, validTo)}.`,
    `SHA-256 fingerprint: ${fingerprint}`,
  ]);
}

/** Asks TLS which one it would present, whatever kind of file it came from. The socket is never connected. */
function ownCertificate(secureContext: SecureContext): X509Certificate | undefined {
  const socket = new TLSSocket(new Socket(), { secureContext });
  try {
    return socket.getX509Certificate();
  } finally {
    socket.destroy();
  }
}

function expiry(what: string, validTo: string, cure: string): Concern[] {
  const left = Date.parse(validTo) - Date.now();
  if (left > EXPIRY_NOTICE_MS) return [];
  return [{ detail: `${what} ${left < 0 ? 'expired' : 'expires soon,'} on ${dayOf(validTo)}.`, cure }];
}

function identity(subject: string, issuer: string, validTo: string): string {
  return `${quote(subject)}, issued by ${quote(issuer)}, and valid until ${dayOf(validTo)}`;
}

/** A certificate may have no subject. */
function nameOf(lines = ''): string {
  return lines.split('\n').reverse().join(', ');
}

function dayOf(date: string): string {
  return Number.isNaN(Date.parse(date)) ? date : new Date(date).toISOString().slice(0, 10);
}

function md5Of({ raw }: X509Certificate): string {
  const hex = createHash('md5').update(raw).digest('hex').toUpperCase();
  return hex.replace(/..(?!$)/g, '$&:');
}
