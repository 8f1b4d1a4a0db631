import { KeyObject, webcrypto } from 'node:crypto';
import * as x509 from '@peculiar/x509';
import { REGISTRAR_A, REGISTRAR_B, type RegistrarId } from '../core/registrars';

export type Purpose = 'practice' | 'proxy';

/** Both in PEM. */
export interface Identity {
  readonly cert: string;
  readonly key: string;
}

export interface Certificates {
  readonly ca: string;
  readonly server: Identity;
  readonly clients: Readonly<Record<RegistrarId, Identity>>;
}

interface Subject {
  readonly name: string;
  readonly keys: webcrypto.CryptoKeyPair;
}

const HOUR_MS = 3_600_000;
const YEAR_MS = 365 * 24 * HOUR_MS;
const ALGORITHM = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };

/** The authority's key is forgotten at once, so trusting it vouches for these three certificates alone. */
export async function makeCertificates(purpose: Purpose = 'practice'): Promise<Certificates> {
  const authority = await newSubject(`EPP Workbench ${purpose} authority`);
  const leaf = async (name: string, usage: string, ...more: x509.Extension[]): Promise<Identity> =>
    issue(await newSubject(name), authority, [
      new x509.BasicConstraintsExtension(false, undefined, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.digitalSignature, true),
      new x509.ExtendedKeyUsageExtension([usage]),
      ...more,
    ]);
  const loopback = new x509.SubjectAlternativeNameExtension([
    { type: 'dns', value: 'localhost' },
    { type: 'ip', value: '127.0.0.1' },
  ]);
  const [ca, server, a, b] = await Promise.all([
    issue(authority, authority, [
      new x509.BasicConstraintsExtension(true, undefined, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.keyCertSign, true),
    ]),
    leaf('localhost', x509.ExtendedKeyUsage.serverAuth, loopback),
    leaf(REGISTRAR_A, x509.ExtendedKeyUsage.clientAuth),
    leaf(REGISTRAR_B, x509.ExtendedKeyUsage.clientAuth),
  ]);
  return { ca: ca.cert, server, clients: { [REGISTRAR_A]: a, [REGISTRAR_B]: b } };
}

async function newSubject(commonName: string): Promise<Subject> {
  return { name: `CN=${commonName}`, keys: await webcrypto.subtle.generateKey(ALGORITHM, true, ['sign', 'verify']) };
}

/** Strict verifiers, such as Python's since 3.13, refuse a chain without key identifiers. */
async function issue(subject: Subject, issuer: Subject, extensions: x509.Extension[]): Promise<Identity> {
  const identifiers = await Promise.all([
    x509.SubjectKeyIdentifierExtension.create(subject.keys.publicKey),
    x509.AuthorityKeyIdentifierExtension.create(issuer.keys.publicKey),
  ]);
  const certificate = await x509.X509CertificateGenerator.create({
    subject: subject.name,
    issuer: issuer.name,
    notBefore: new Date(Date.now() - HOUR_MS),
    notAfter: new Date(Date.now() + YEAR_MS),
    publicKey: subject.keys.publicKey,
    signingKey: issuer.keys.privateKey,
    signingAlgorithm: ALGORITHM,
    extensions: [...extensions, ...identifiers],
  });
  const key = KeyObject.from(subject.keys.privateKey).export({ type: 'pkcs8', format: 'pem' });
  return { cert: `${certificate.toString('pem').trimEnd()}\n`, key: key.toString() };
}
