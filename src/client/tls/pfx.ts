import { createPrivateKey } from 'node:crypto';
import forge from 'node-forge';

const { asn1, pki, pkcs12 } = forge;

/** A PKCS #12 file as PEM. Unlike Node, forge also reads the legacy ciphers that Windows and Java long wrote. */
export function pfxToPem(bytes: Buffer, passphrase: string): string | undefined {
  try {
    const { safeContents } = pkcs12.pkcs12FromAsn1(asn1.fromDer(bytes.toString('binary'), false), false, passphrase);
    return safeContents.flatMap(({ safeBags }) => safeBags.map(pemOf)).join('');
  } catch {
    return undefined;
  }
}

/** Forge leaves what is not RSA as ASN.1. */
function pemOf({ type, cert, key, asn1: raw }: forge.pkcs12.Bag): string {
  if (cert) return pki.certificateToPem(cert);
  if (key) return pki.privateKeyToPem(key);
  const der = asn1.toDer(raw).getBytes();
  if (type === pki.oids.certBag) return forge.pem.encode({ type: 'CERTIFICATE', body: der });
  const parsed = createPrivateKey({ key: Buffer.from(der, 'binary'), format: 'der', type: 'pkcs8' });
  return parsed.export({ format: 'pem', type: 'pkcs8' }).toString();
}
