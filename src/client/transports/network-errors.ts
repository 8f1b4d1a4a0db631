import { addressOf, hostOf, type Profile } from '../../config/profile';
import { quote } from '../../text/phrases';
import { SendError, type Step } from '../send-error';

export function codeOf(error: unknown): string {
  const { code, errors } = (error ?? {}) as { code?: string; errors?: unknown[] };
  return code ?? (errors?.[0] ? codeOf(errors[0]) : 'unknown');
}

export function certificateAdvice({ tls, proxy }: Profile): string {
  const file = tls.pfx ?? tls.cert;
  return file
    ? `Check that the registry knows the certificate in ${file}, and allows ${proxy ? 'the proxy’s' : 'this machine’s'} IP address.`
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

/** Of the TCP connection to the registry or, if the profile has one, to its proxy. */
export function connectionFailure(error: unknown, { url, proxy, localAddress }: Profile): SendError {
  const code = codeOf(error);
  const [address, setting] = proxy ? [`The proxy at ${addressOf(proxy)}`, '`proxy`'] : [addressOf(url), '`url`'];
  const failure = (step: Step, message: string): SendError =>
    new SendError('not-sent', proxy ? 'proxy' : step, message);
  if (code === 'ENOTFOUND' || code.startsWith('EAI_')) {
    const family = localAddress ? ', or has no address of the family of `localAddress`' : '';
    return failure(
      'lookup',
      `The name ${quote(hostOf(proxy ?? url))} was not found${family}. Check the profile’s ${setting} and your network.`,
    );
  }
  if (localAddress && /^(?:EADDRNOTAVAIL|EINVAL|EAFNOSUPPORT)$/.test(code)) {
    const fault = `${localAddress} is not an address of this machine that leads to ${addressOf(proxy ?? url)}.`;
    return new SendError(
      'local-file',
      proxy ? 'proxy' : 'connect',
      `${fault} Correct the profile’s \`localAddress\`, or remove it.`,
    );
  }
  if (code !== 'ECONNREFUSED')
    return failure('connect', `${address} cannot be reached (${code}). Check your network and firewall.`);
  const cure = proxy ? 'Start the proxy or its `ssh -D`, or check' : 'Check';
  return failure(
    'connect',
    `${address} refused the connection. ${cure} the host and port in the profile’s ${setting}.`,
  );
}

const OUTDATED =
  'Ask the registry to mend its TLS; until then, go through a TLS tunnel on this machine, with a `tcp://` address.';

const HANDSHAKE_FAULTS: readonly [RegExp, string][] = [
  [
    /WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG|UNKNOWN_PROTOCOL/,
    'does not speak TLS: it may be plain HTTP or plain EPP. Check the port in the profile’s `url`.',
  ],
  [
    /PROTOCOL_VERSION|UNSUPPORTED_PROTOCOL/,
    `offers neither TLS 1.2 nor 1.3, and older versions are not safe. ${OUTDATED}`,
  ],
  [/UNRECOGNIZED_NAME/, 'does not serve this name. Set `tls.servername` to the one it expects.'],
  [
    /DH_KEY_TOO_SMALL|DH_PARAM_SIZE|BAD_DH_P_LENGTH/,
    `uses a Diffie-Hellman (DH) key that is too small to be safe. ${OUTDATED}`,
  ],
  [/LEGACY_RENEGOTIATION/, `lacks secure renegotiation (RFC 5746). ${OUTDATED}`],
  [/WRONG_SIGNATURE_TYPE/, `signs its handshake with SHA-1, which is not safe. ${OUTDATED}`],
];

export function handshakeFailure(error: Error, hasKeys: boolean, profile: Profile): SendError {
  const code = codeOf(error);
  // An error while writing has its cause in the message alone.
  const said = `${code} ${error.message.toUpperCase().replaceAll(' ', '_')}`;
  const failure = (what: string): SendError => new SendError('not-sent', 'tls', `${addressOf(profile.url)} ${what}`);
  const known = HANDSHAKE_FAULTS.find(([pattern]) => pattern.test(said));
  if (known) return failure(known[1]);
  if (hasKeys)
    return (
      refusedCertificate(error, profile) ??
      failure(`broke off the TLS handshake (${code}). ${certificateAdvice(profile)}`)
    );
  if (/HANDSHAKE_FAILURE|INSUFFICIENT_SECURITY|NO_SHARED_CIPHER|UNKNOWN_CIPHER/.test(said))
    return failure(`has no shared cipher with this program, or none for the name that was asked for. ${OUTDATED}`);
  const route = profile.proxy
    ? 'the proxy’s IP address.'
    : 'this machine’s IP address, or connect from one that it does, with `proxy` or `localAddress`.';
  return failure(
    `broke off the TLS handshake (${code}) before any certificate was shown. Check that the registry allows ${route}`,
  );
}
