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
  if (key) return pki.privateKeyToPem(key);
  const der = asn1.toDer(cert ? asItCame(cert) : raw).getBytes();
  if (type === pki.oids.certBag) return forge.pem.encode({ type: 'CERTIFICATE', body: der });
  const parsed = createPrivateKey({ key: Buffer.from(der, 'binary'), format: 'der', type: 'pkcs8' });
  return parsed.export({ format: 'pem', type: 'pkcs8' }).toString();
}

/** From the signed part as it was read. Forge's own encoder writes other parameters for RSA-PSS than it found. */
function asItCame({ tbsCertificate: signed, signature }: forge.pki.Certificate): forge.asn1.Asn1 {
  const algorithm = (signed.value as forge.asn1.Asn1[]).filter(
    ({ type, tagClass }) => type === asn1.Type.SEQUENCE && tagClass === asn1.Class.UNIVERSAL,
  );
  const bits = asn1.create(asn1.Class.UNIVERSAL, asn1.Type.BITSTRING, false, `\0${signature}`);
  return asn1.create(asn1.Class.UNIVERSAL, asn1.Type.SEQUENCE, true, [signed, ...algorithm.slice(0, 1), bits]);
}
