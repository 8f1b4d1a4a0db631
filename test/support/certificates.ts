import { generateKeyPairSync, sign } from 'node:crypto';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import forge from 'node-forge';
import { inject } from 'vitest';

const { pki } = forge;
const DAY = 86_400_000;

export const folder = mkdtempSync(join(inject('scratch'), 'certificates-'));

export function file(name: string, content: string | Buffer) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

function newKey() {
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  return privateKey.export({ format: 'pem', type: 'pkcs8' }).toString();
}

// A key takes half a second to make, so only the server and its authority have their own.
const usualKey = newKey();

export function issue(
  name: string,
  issuer?,
  daysLeft = 2,
  key = usualKey,
  { extensions = undefined as object[] | undefined, hash = 'sha256' } = {},
) {
  const privateKey = pki.privateKeyFromPem(key);
  const certificate = pki.createCertificate();
  certificate.publicKey = pki.setRsaPublicKey(privateKey.n, privateKey.e);
  certificate.serialNumber = '01';
  certificate.validity.notBefore = new Date(Date.now() - 9 * DAY);
  certificate.validity.notAfter = new Date(Date.now() + daysLeft * DAY);
  certificate.setSubject([{ name: 'commonName', value: name }]);
  certificate.setIssuer((issuer?.certificate ?? certificate).subject.attributes);
  const altNames = [
    { type: 2, value: 'localhost' },
    { type: 7, ip: '127.0.0.1' },
  ];
  certificate.setExtensions(
    extensions ?? [issuer ? { name: 'subjectAltName', altNames } : { name: 'basicConstraints', cA: true }],
  );
  // forge's own signing, in JavaScript, takes half a second.
  certificate.signatureOid = certificate.siginfo.algorithmOid = pki.oids[`${hash}WithRSAEncryption`];
  const signed = Buffer.from(forge.asn1.toDer(pki.getTBSCertificate(certificate)).getBytes(), 'binary');
  certificate.signature = sign(hash, signed, issuer?.key ?? key).toString('binary');
  const cert = pki.certificateToPem(certificate);
  return { certificate, privateKey, cert, key, certFile: file(`${name}.pem`, cert), keyFile: file(`${name}.key`, key) };
}

export const ca = issue('Example CA', undefined, 2, newKey());
export const server = issue('server', ca, 2, newKey());
export const client = issue('client', ca);
export const clientTls = { cert: client.certFile, key: client.keyFile, ca: ca.certFile };
export const serverTls = { cert: server.cert, key: server.key, ca: ca.cert, requestCert: true, noDelay: true };
