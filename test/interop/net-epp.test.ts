import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ca, client, clientTls, folder, server } from '../support/certificates';
import { eppSendProcess } from '../support/epp-send';
import { domain } from '../support/frames';

const pfx = join(folder, 'rc2.pfx');
execFileSync(
  'openssl',
  [
    'pkcs12',
    '-export',
    '-legacy',
    '-in',
    client.certFile,
    '-inkey',
    client.keyFile,
    '-out',
    pfx,
    '-passout',
    'env:PHRASE',
  ],
  { env: { ...process.env, PHRASE: 'pass-Word-1' } },
);

test.each([
  ['PEM files', clientTls],
  ['a legacy PFX from OpenSSL', { pfx, ca: ca.certFile, passphraseEnv: 'EPP_TEST_PASSWORD' }],
])('sends through mutual TLS to Net::EPP::Protocol, with %s', async (_name, tls) => {
  const perl = spawn('perl', ['test/interop/net-epp-server.pl', server.certFile, server.keyFile, ca.certFile], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void perl.kill());
  const port = Number(await once(perl.stdout, 'data'));
  const { status, out } = await eppSendProcess(
    `tls://127.0.0.1:${port}`,
    domain('check', 'żółć.example') + domain('info'),
    ['--format', 'json', '--force'],
    tls,
  );
  expect(JSON.parse(out).map(({ response }) => /<msg>(.*)<\/msg>/.exec(response)?.[1])).toEqual([
    'client asked for żółć.example',
    'client asked for one.example',
  ]);
  expect(status).toBe(0);
});
