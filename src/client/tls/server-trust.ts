import { X509Certificate } from 'node:crypto';
import { checkServerIdentity, type DetailedPeerCertificate, type PeerCertificate, type TLSSocket } from 'node:tls';
import { addressOf, hostOf, type Profile } from '../../config/profile';
import { quote } from '../../text/phrases';
import { SendError } from '../send-error';
import type { TlsDetails } from '../transports/transport';

/** A server's certificate that the user may decide to trust. */
export interface RefusedCertificate extends TlsDetails {
  /** The topmost certificate that the server sent above its own, if trusting that would do. */
  readonly authority?: { readonly subject: string; readonly fingerprint: string; readonly pem: string };
}

interface Distrust {
  readonly fault: string;
  readonly cure: string;
  readonly needsAuthority?: boolean;
}

/** The object identifiers, in DER, of signatures with MD5 or SHA-1. */
const WEAK_SIGNATURES = { MD5: ['06092a864886f70d010104'], 'SHA-1': ['06092a864886f70d010105', '06072a8648ce3d0401'] };

export function serverNameOf({ tls, url }: Profile): string {
  return tls.servername ?? hostOf(url);
}

export function plainFingerprint(fingerprint: string): string {
  return fingerprint.replaceAll(':', '').toUpperCase();
}

export function detailsOf(socket: TLSSocket): TlsDetails {
  const certificate = socket.getPeerCertificate();
  return {
    protocol: socket.getProtocol() ?? '',
    cipher: socket.getCipher().name,
    subject: nameOf(certificate.subject),
    issuer: nameOf(certificate.issuer),
    validTo: certificate.valid_to,
    fingerprint: certificate.fingerprint256,
  };
}

/** Undefined if the server is the one that the profile trusts. */
export function distrustOf(socket: TLSSocket, profile: Profile): SendError | undefined {
  const details = detailsOf(socket);
  const { fingerprint: pin } = profile.tls;
  if (pin ? plainFingerprint(pin) === plainFingerprint(details.fingerprint ?? '') : socket.authorized) return undefined;
  const chain = chainOf(socket.getPeerCertificate(true));
  const pinning = `set \`tls.fingerprint\` to \`${details.fingerprint}\``;
  const { fault, cure, needsAuthority }: Distrust = pin
    ? {
        fault: 'is not the one that `tls.fingerprint` names',
        cure: `If the registry confirms that it has a new one, ${pinning}.`,
      }
    : reasonFor(String(socket.authorizationError), chain, profile, pinning);
  const top = needsAuthority ? chain.slice(1).at(-1) : undefined;
  const authority = top && {
    subject: nameOf(top.subject),
    fingerprint: top.fingerprint256,
    pem: String(new X509Certificate(top.raw)),
  };
  const identity = `It is for ${quote(details.subject)}, issued by ${quote(details.issuer)}, with the SHA-256 fingerprint ${details.fingerprint}.`;
  const message = `The certificate of ${addressOf(profile.url)} ${fault}. ${identity} ${cure}`;
  return new SendError('not-sent', 'tls', message, { certificate: { ...details, authority } });
}

/** TLS reports one fault of perhaps several, and a cure is only given if it mends them all. */
function reasonFor(code: string, chain: readonly PeerCertificate[], profile: Profile, pinning: string): Distrust {
  const [own] = chain;
  const pinned = (fault: string): Distrust => ({
    fault,
    cure: `If the registry confirms that fingerprint, ${pinning}.`,
  });
  const stale = chain.find(
    ({ valid_from, valid_to }) => Date.parse(valid_to) < Date.now() || Date.parse(valid_from) > Date.now(),
  );
  if (stale || /^CERT_(?:HAS_EXPIRED|NOT_YET_VALID)$/.test(code)) {
    const when =
      stale &&
      (Date.parse(stale.valid_to) < Date.now() ? `expired on ${stale.valid_to}` : `starts on ${stale.valid_from}`);
    return pinned(
      `is not valid today, by this machine’s clock: ${stale === own ? 'it' : 'its issuer’s'} ${when ?? 'has expired'}`,
    );
  }
  const weakness = chain.map(weaknessOf).find(Boolean);
  if (weakness) return pinned(`cannot be verified: ${weakness}`);
  const asked = serverNameOf(profile);
  const name = own && (checkServerIdentity(asked, own) ? usableName(own) : asked);
  if (!name) return pinned(`does not name ${quote(asked)}, and has no usable name`);
  const naming = `set \`tls.servername\` to \`${name}\``;
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID')
    return { fault: `does not name ${quote(asked)}`, cure: `Correct the \`url\`, or ${naming}.` };
  const fault = chainFault(code, chain.length === 1, profile.tls.ca);
  if (!fault) return pinned(`cannot be verified (${code})`);
  const cure = `Get the certificate of its issuer from the registry and name that file in \`tls.ca\`${name === asked ? '' : `, and ${naming}`}; or, if the registry confirms that fingerprint, ${pinning}.`;
  return { fault: `is not trusted${fault}`, cure, needsAuthority: name === asked };
}

function chainFault(code: string, isAlone: boolean, ca: string | undefined): string | undefined {
  const known = ca ? `in ${ca}` : 'among the usual authorities';
  if (isAlone && /LEAF_SIGNATURE|ISSUER_CERT/.test(code))
    return `: the server sends no intermediate certificate, and its issuer is not ${known}`;
  if (code === 'DEPTH_ZERO_SELF_SIGNED_CERT') return `: it is self-signed, and is not ${known}`;
  return /SELF_SIGNED|ISSUER_CERT/.test(code) ? `: its chain ends at an authority that is not ${known}` : undefined;
}

function weaknessOf(
  { raw, bits = Infinity, modulus, subject, issuer }: PeerCertificate,
  index: number,
): string | undefined {
  const whose = index === 0 ? 'it' : 'its issuer’s';
  if (modulus && bits < 1024) return `${whose} has a key of only ${bits} bits`;
  // A root's signature on itself is never checked.
  if (nameOf(subject) === nameOf(issuer)) return undefined;
  const hash = Object.entries(WEAK_SIGNATURES).find(([, ids]) => ids.some((id) => raw.includes(id, 0, 'hex')));
  return hash && `${whose} is signed with ${hash[0]}, which is not safe`;
}

function usableName(certificate: PeerCertificate): string | undefined {
  const alternatives = [...(certificate.subjectaltname ?? '').matchAll(/(?:DNS|IP Address):([^\s,]+)/g)].map(
    ([, name]) => name,
  );
  return [...alternatives, certificate.subject?.CN]
    .flatMap((name) => name ?? [])
    .map((name) => name.replace(/^\*/, 'epp'))
    .find((name) => /^[\w.:-]{1,253}$/.test(name) && !checkServerIdentity(name, certificate));
}

function chainOf(own: DetailedPeerCertificate): PeerCertificate[] {
  const chain: PeerCertificate[] = [];
  for (let next = own; next?.raw && !chain.includes(next); next = next.issuerCertificate) chain.push(next);
  return chain;
}

function nameOf(parts: object = {}): string {
  return Object.entries(parts)
    .map(([key, value]) => `${key}=${value}`)
    .reverse()
    .join(', ');
}
