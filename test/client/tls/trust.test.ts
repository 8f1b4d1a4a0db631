import { constants, sign, X509Certificate } from 'node:crypto';
import { syncBuiltinESMExports } from 'node:module';
import tls from 'node:tls';
import forge from 'node-forge';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ca, client, clientTls, file, issue } from '../../support/certificates';
import { failureOf, sessionAt, tlsRegistry } from '../../support/scripted-registry';

const { asn1, pki, pkcs12 } = forge;

test('the system’s authorities count where the runtime lists them, but not beside tls.ca', async () => {
  const runtime = tls as { getCACertificates?(store: string): string[] };
  const own = runtime.getCACertificates;
  runtime.getCACertificates = (store) => (store === 'system' ? [ca.cert] : []);
  onTestFinished(() => void (runtime.getCACertificates = own));
  const { url } = await tlsRegistry();
  await sessionAt(url, { tls: { ...clientTls, ca: undefined } }).session.connect();
  const { session } = sessionAt(url, { tls: { ...clientTls, ca: issue('Only CA').certFile } });
  expect((await failureOf(session.connect())).step).toBe('tls');
});

test('tls.ca stays exclusive under a host that adds authorities unless `ca` is among the options', async () => {
  const { connect } = tls;
  const patched = vi.spyOn(tls, 'connect').mockImplementation(((options) => {
    if (!options.ca) options.secureContext.context.addCACert(ca.cert);
    return connect(options);
  }) as never);
  syncBuiltinESMExports();
  onTestFinished(() => (patched.mockRestore(), syncBuiltinESMExports()));
  const { url } = await tlsRegistry();
  await sessionAt(url, { tls: { ...clientTls, ca: undefined } }).session.connect();
  const { session } = sessionAt(url, { tls: { ...clientTls, ca: issue('Sole CA').certFile } });
  expect((await failureOf(session.connect())).step).toBe('tls');
});

test('a certificate that is signed with RSA-PSS leaves a PFX with the bytes that it came with', async () => {
  const read = (hex: string) => asn1.fromDer(Buffer.from(hex, 'hex').toString('binary'));
  const bytesOf = (node) => Buffer.from(asn1.toDer(node).getBytes(), 'binary');
  // SHA-256 without the NULL parameters that forge would write, and a salt of 32 bytes.
  const pss = read(
    '303d06092a864886f70d01010a3030a00d300b0609608648016503040201a11a301806092a864886f70d010108300b0609608648016503040201a203020120',
  );
  const signed = pki.getTBSCertificate(client.certificate);
  signed.value[2] = pss;
  const signature = sign('sha256', bytesOf(signed), {
    key: ca.key,
    padding: constants.RSA_PKCS1_PSS_PADDING,
    saltLength: 32,
  });
  const whole = asn1.create(0, asn1.Type.SEQUENCE, true, [
    signed,
    pss,
    asn1.create(0, asn1.Type.BITSTRING, false, `\0${signature.toString('binary')}`),
  ]);
  const writer = vi.spyOn(pki, 'certificateToAsn1').mockReturnValue(whole);
  const pfx = file(
    'pss.pfx',
    bytesOf(pkcs12.toPkcs12Asn1(client.privateKey, client.certificate, 'open sesame', { algorithm: '3des', count: 1 })),
  );
  writer.mockRestore();

  const registry = await tlsRegistry();
  await sessionAt(registry.url, { tls: { pfx, ca: ca.certFile } }).session.connect();
  expect((registry.sockets[0] as tls.TLSSocket).getPeerCertificate().fingerprint256).toBe(
    new X509Certificate(bytesOf(whole)).fingerprint256,
  );
});
