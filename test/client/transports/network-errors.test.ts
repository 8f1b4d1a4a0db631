import { expect, test } from 'vitest';
import { refusedCertificate } from '../../../src/client/transports/network-errors';
import type { Profile } from '../../../src/config/profile';

const profile = { url: 'tls://127.0.0.1:700', tls: {} } as Profile;

test.each([
  ['OpenSSL', 'ERR_SSL_TLSV13_ALERT_CERTIFICATE_REQUIRED'],
  ['BoringSSL', 'ERR_SSL_TLSV1_CERTIFICATE_REQUIRED'],
  ['BoringSSL', 'ERR_SSL_HANDSHAKE_FAILURE_ON_CLIENT_HELLO'],
])('%s’s %s is a refused handshake', (_library, code) => {
  expect(refusedCertificate({ code }, profile)?.message).toContain('wants a client certificate');
});

test('a reset is not', () => {
  expect(refusedCertificate({ code: 'ECONNRESET' }, profile)).toBeUndefined();
});
