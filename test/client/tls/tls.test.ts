import { createPrivateKey, X509Certificate } from 'node:crypto';
import { createServer } from 'node:net';
import type { TLSSocket } from 'node:tls';
import forge from 'node-forge';
import { expect, test } from 'vitest';
import { encodeFrame } from '../../../src/client/transports/framing';
import { ca, client, clientTls, file, issue, server } from '../../support/certificates';
import { GREETING, epp } from '../../support/frames';
import { failureOf, listen, sessionAt, tlsRegistry } from '../../support/scripted-registry';

const passphrase = 'open sesame';
const encrypted = (type) =>
  file(`${type}.key`, createPrivateKey(client.key).export({ format: 'pem', type, cipher: 'aes-128-cbc', passphrase }));
const pfx = (algorithm) => {
  const bundle = forge.pkcs12.toPkcs12Asn1(client.privateKey, [ca.certificate, client.certificate], passphrase, {
    algorithm,
  });
  return file(`${algorithm}.pfx`, Buffer.from(forge.asn1.toDer(bundle).getBytes(), 'binary'));
};
const expired = issue('expired', ca, -1);
const csr = file('request.csr', '-----BEGIN CERTIFICATE REQUEST-----\nAAAA\n-----END CERTIFICATE REQUEST-----\n');

test.each([
  ['one PEM file', { cert: file('both.pem', client.key + ca.cert + client.cert), key: undefined }],
  ['DER', { cert: file('client.der', new X509Certificate(client.cert).raw) }],
  ['an encrypted PKCS #8 key', { key: encrypted('pkcs8') }],
  ['an encrypted PKCS #1 key', { key: encrypted('pkcs1') }],
  ['a PFX', { pfx: pfx('aes256') }],
  ['a PFX with a legacy cipher', { pfx: pfx('3des') }],
])('connects with %s', async (_name, tls) => {
  const registry = await tlsRegistry();
  await sessionAt(registry.url, { tls: { ...clientTls, ...tls } }).session.connect();
  expect((registry.sockets[0] as TLSSocket).getPeerCertificate().subject.CN).toBe('client');
});

test.each([
  [/client\.key.*holds a private key, not a certificate/, { cert: client.keyFile }],
  [/request\.csr.*signing request/, { cert: csr }],
  [/client\.pem.*holds a certificate, not a private key/, { key: client.certFile }],
  [/client\.pem.*no private key/, { key: undefined }],
  [/server\.key.*does not match/, { key: server.keyFile }],
  [/expired\.pem.*expired on/, { cert: expired.certFile, key: expired.keyFile }],
  [/\.gone.*no such file/, { ca: `${ca.certFile}.gone` }],
  [/3des\.pfx.*Name it in `tls.pfx`/, { cert: pfx('3des') }],
  [/pkcs8\.key.*passphrase/, { key: encrypted('pkcs8') }],
  [/aes256\.pfx.*passphrase/, { pfx: pfx('aes256') }],
])('names the file and the cause: %s', async (message, tls) => {
  const { session } = sessionAt((await tlsRegistry()).url, { tls: { ...clientTls, ...tls }, passphrase: 'wrong' });
  expect(await failureOf(session.connect())).toMatchObject({
    kind: 'local-file',
    message: expect.stringMatching(message),
  });
});

test('sends SNI, speaks TLS 1.2, and finds a server that is only on IPv4', async () => {
  const registry = await tlsRegistry({}, { maxVersion: 'TLSv1.2' });
  const { session, exchanges } = sessionAt(registry.url.replace('127.0.0.1', 'localhost'));
  await session.connect();
  expect([(registry.sockets[0] as TLSSocket).servername, exchanges()[0].tls?.protocol]).toEqual([
    'localhost',
    'TLSv1.2',
  ]);
});

test.each([
  [/not trusted.*Example CA.*tls\.ca/, { ca: undefined }],
  [/does not name `other.example`/, { servername: 'other.example' }],
])('refuses a server: %s', async (message, tls) => {
  const registry = await tlsRegistry();
  const error = await failureOf(sessionAt(registry.url, { tls: { ...clientTls, ...tls } }).session.connect());
  expect(error.message).toMatch(message);
  expect(error.message).toContain(new X509Certificate(server.cert).fingerprint256);
  expect(registry.frames).toEqual([]);
});

test('says when a client certificate is wanted', async () => {
  const { session } = sessionAt((await tlsRegistry()).url, { tls: { ca: ca.certFile } });
  expect((await failureOf(session.connect())).message).toContain('wants a client certificate');
});

test.each([
  ['tcp', /speaks HTTP/],
  ['tls', /does not speak TLS/],
])('%s:// to a plain HTTP port', async (scheme, message) => {
  const port = await listen(createServer((socket) => socket.write('HTTP/1.1 400 Bad Request\r\n\r\n')));
  expect((await failureOf(sessionAt(`${scheme}://127.0.0.1:${port}`).session.connect())).message).toMatch(message);
});

test('tcp:// works on loopback', async () => {
  const port = await listen(
    createServer((socket) => socket.on('data', () => socket.write(encodeFrame(GREETING))).write(encodeFrame(GREETING))),
  );
  expect((await sessionAt(`tcp://127.0.0.1:${port}`).session.send(epp('<hello/>'))).result.message).toBe('Example');
});
