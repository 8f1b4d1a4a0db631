import { addressOf, hostOf, type Profile } from '../../config/profile';
import { quote } from '../../text/phrases';
import { SendError, type Step } from '../send-error';
import type { TlsDetails } from './transport';

export function codeOf(error: unknown): string {
  const { code, errors } = (error ?? {}) as { code?: string; errors?: unknown[] };
  return code ?? (errors?.[0] ? codeOf(errors[0]) : 'unknown');
}

export function certificateAdvice({ tls }: Profile): string {
  const file = tls.pfx ?? tls.cert;
  return file
    ? `Check that the registry knows the certificate in ${file}, and allows this machine’s IP address.`
    : 'It probably wants a client certificate: set `tls.cert` and `tls.key`, or `tls.pfx`.';
}

// Desktop VS Code has BoringSSL, whose codes may lack the word ALERT, as in TLSV1_CERTIFICATE_REQUIRED.
const REFUSAL =
  /ALERT_.*(?:CERTIFICATE|UNKNOWN_CA|ACCESS_DENIED|HANDSHAKE_FAILURE|DECRYPT_ERROR)|CERTIFICATE_REQUIRED|HANDSHAKE_FAILURE_ON_CLIENT_HELLO/;

/** Under TLS 1.3 this comes only after the handshake seems to have succeeded. */
export function refusedCertificate(error: unknown, profile: Profile): SendError | undefined {
  if (!REFUSAL.test(codeOf(error))) return undefined;
  return new SendError(
    'not-sent',
    'tls',
    `${addressOf(profile.url)} refused the TLS handshake. ${certificateAdvice(profile)}`,
  );
}

export function connectionFailure(error: unknown, step: Step, profile: Profile): SendError {
  const code = codeOf(error);
  const address = addressOf(profile.url);
  const failure = (at: Step, message: string): SendError => new SendError('not-sent', at, message);
  if (code === 'ENOTFOUND' || code.startsWith('EAI_')) {
    return failure(
      'lookup',
      `The name ${quote(hostOf(profile.url))} was not found. Check the profile’s \`url\` and your network.`,
    );
  }
  if (code === 'ECONNREFUSED')
    return failure('connect', `${address} refused the connection. Check the host and port in the profile’s \`url\`.`);
  if (step !== 'tls') return failure(step, `${address} cannot be reached (${code}). Check your network and firewall.`);
  if (/WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG|UNKNOWN_PROTOCOL/.test(code)) {
    return failure(
      'tls',
      `${address} does not speak TLS: it may be plain HTTP or plain EPP. Check the port in the profile’s \`url\`.`,
    );
  }
  if (/PROTOCOL_VERSION|UNSUPPORTED_PROTOCOL/.test(code))
    return failure('tls', `${address} offers neither TLS 1.2 nor 1.3. Older versions are not safe.`);
  if (code.includes('UNRECOGNIZED_NAME'))
    return failure('tls', `${address} does not serve this name. Set \`tls.servername\` to the one it expects.`);
  return (
    refusedCertificate(error, profile) ??
    failure('tls', `${address} broke off the TLS handshake (${code}). ${certificateAdvice(profile)}`)
  );
}

export function untrustedServer(code: string, tls: TlsDetails, profile: Profile): SendError {
  const identity = `It is for ${quote(tls.subject)}, issued by ${quote(tls.issuer)}, with the SHA-256 fingerprint ${tls.fingerprint}.`;
  const [fault, cure] = distrust(code, tls, profile);
  return new SendError('not-sent', 'tls', `The certificate of ${addressOf(profile.url)} ${fault}. ${identity} ${cure}`);
}

function distrust(code: string, { validTo }: TlsDetails, { tls, url }: Profile): [fault: string, cure: string] {
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') {
    return [
      `does not name ${quote(tls.servername ?? hostOf(url))}`,
      'Correct the `url`, or set `tls.servername` to the name in the certificate.',
    ];
  }
  if (code === 'CERT_HAS_EXPIRED' || code === 'CERT_NOT_YET_VALID') {
    return [
      `is not valid today, or its issuer’s is not (it ends on ${validTo})`,
      'Check this machine’s clock, or tell the registry.',
    ];
  }
  const fault = tls.ca ? `is not trusted: nothing in ${tls.ca} has signed it` : 'is not trusted';
  return [
    fault,
    'If that is the registry’s, get its CA certificate from the registry and name that file in the profile’s `tls.ca`.',
  ];
}
