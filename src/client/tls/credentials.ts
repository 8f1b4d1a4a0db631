import { createPrivateKey, type KeyObject, type X509Certificate } from 'node:crypto';
import tls, { createSecureContext, type SecureContext, type SecureContextOptions } from 'node:tls';
import type { Profile } from '../../config/profile';
import type { Secrets } from '../secret-source';
import { cancelled, SendError, unlessCancelled } from '../send-error';
import { codeOf } from '../transports/network-errors';
import {
  certificatesIn,
  fileFault,
  looksLikePfx,
  pemBlocks,
  readTlsFile,
  wrongContent,
  type TlsFile,
} from './certificate-files';

/** Asks for the passphrase, and gives what `open` makes of the file with it. */
type Unlock = <T>(file: TlsFile, open: (passphrase: string) => T | undefined) => Promise<T>;

/** Reads and checks a profile's certificates and key; `tcp://` uses none. A `SendError` names the file and the cause. */
export async function loadCredentials(
  profile: Profile,
  secrets: Secrets,
  signal?: AbortSignal,
): Promise<SecureContext | undefined> {
  if (profile.url.startsWith('tcp:')) return undefined;
  const unlock: Unlock = async (file, open) => {
    const passphrase = await unlessCancelled(secrets.get('passphrase', profile, signal), signal, 'files');
    if (passphrase === undefined) throw cancelled('files');
    const opened = open(passphrase);
    if (opened !== undefined) return opened;
    await secrets.refused('passphrase', profile);
    throw fileFault(file, 'does not open with this passphrase.');
  };
  const { cert, key, pfx, ca } = profile.tls;
  const trusted = ca ? certificatesIn(await readTlsFile('ca', ca)).map(String) : usualAuthorities();
  let identity: SecureContextOptions = {};
  if (pfx) identity = await fromPfx(await readTlsFile('pfx', pfx), unlock);
  else if (cert)
    identity = await fromPem(await readTlsFile('cert', cert), key ? await readTlsFile('key', key) : undefined, unlock);
  try {
    // What the user names is trusted as it is, be it an intermediate or the server's own certificate.
    return createSecureContext({
      ...identity,
      ca: trusted,
      allowPartialTrustChain: Boolean(ca),
      minVersion: 'TLSv1.2',
    });
  } catch (error) {
    const cause = /TOO_SMALL|TOO_WEAK/.test(codeOf(error)) ? 'its key or signature is too weak' : codeOf(error);
    throw new SendError(
      'local-file',
      'files',
      `${pfx ?? cert ?? ca} cannot be used for TLS (${cause}). Get a new certificate.`,
    );
  }
}

/** Node's own and the system's, which Node can list from 22.15 on. Undefined leaves it at Node's. */
function usualAuthorities(): string[] | undefined {
  const { getCACertificates: list } = tls as { getCACertificates?(store: string): string[] };
  return list && attempt(() => [...list('default'), ...list('system')]);
}

async function fromPem(certFile: TlsFile, keyFile: TlsFile | undefined, unlock: Unlock): Promise<SecureContextOptions> {
  const certificates = certificatesIn(certFile);
  if (!keyFile && pemBlocks(certFile, /PRIVATE KEY$/).length === 0) {
    throw fileFault(certFile, 'holds no private key. Name the key’s file in `tls.key`.');
  }
  const key = await keyIn(keyFile ?? certFile, unlock);
  const own = certificates.find((certificate) => certificate.checkPrivateKey(key));
  if (!own)
    throw fileFault(
      keyFile ?? certFile,
      `holds a key that does not match the certificate in ${certFile.path}. Use the key that it was made with.`,
    );
  checkDates(own, certFile);
  const chain = [own, ...certificates.filter((certificate) => certificate !== own)];
  return { cert: chain.join('\n'), key: key.export({ format: 'pem', type: 'pkcs8' }) };
}

async function keyIn(file: TlsFile, unlock: Unlock): Promise<KeyObject> {
  const [pem] = pemBlocks(file, /PRIVATE KEY$/);
  if (pem?.includes('ENCRYPTED'))
    return unlock(file, (passphrase) => attempt(() => createPrivateKey({ key: pem, passphrase })));
  const fromDer = (type: 'pkcs8' | 'pkcs1' | 'sec1'): KeyObject | undefined =>
    attempt(() => createPrivateKey({ key: file.bytes, format: 'der', type }));
  const key = pem ? attempt(() => createPrivateKey(pem)) : (fromDer('pkcs8') ?? fromDer('pkcs1') ?? fromDer('sec1'));
  if (key) return key;
  throw fileFault(
    file,
    pem ? 'holds a key that is damaged, or not in a form that TLS uses.' : wrongContent(file, 'a private key'),
  );
}

async function fromPfx(file: TlsFile, unlock: Unlock): Promise<SecureContextOptions> {
  if (!looksLikePfx(file)) throw fileFault(file, wrongContent(file, 'a PFX file'));
  const { pfxToPem } = await import('./pfx');
  // Node reads the few that forge cannot, such as those with a passphrase beyond ASCII.
  const open = (passphrase: string): string | SecureContextOptions | undefined => {
    const options = { pfx: file.bytes, passphrase };
    return pfxToPem(file.bytes, passphrase) ?? (attempt(() => createSecureContext(options)) && options);
  };
  const opened = open('') ?? (await unlock(file, open));
  if (typeof opened !== 'string') return opened;
  if (!opened.includes('PRIVATE KEY')) throw fileFault(file, 'holds no private key. Export it again, with its key.');
  return fromPem({ ...file, bytes: Buffer.from(opened) }, undefined, unlock);
}

function checkDates({ validFrom, validTo }: X509Certificate, file: TlsFile): void {
  const day = (date: string): string => new Date(date).toISOString().slice(0, 10);
  if (Date.parse(validTo) < Date.now())
    throw fileFault(
      file,
      `holds a certificate that expired on ${day(validTo)}. Get a new one, and give it to the registry.`,
    );
  if (Date.parse(validFrom) > Date.now())
    throw fileFault(file, `holds a certificate that is not valid until ${day(validFrom)}. Check this machine’s clock.`);
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
