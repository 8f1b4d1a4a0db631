import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findDialect } from '../../src/dialects';
import { makeCertificates } from '../../src/practice/serve/certificates';
import { EPP, folderWith } from '../support/epp';

const DOMAINS = {
  fred: { name: 'example.cz', registrant: 'HOLDER-1', authInfo: '' },
  ficora: { name: 'esimerkki.fi', registrant: 'C1000', authInfo: 'New-key-123' },
  ietf: { name: 'example.example', registrant: 'holder1', authInfo: 'New-key-123', ns: ['ns1.example.net'] },
};

/** Starts the built `epp practice`, and gives Net::EPP's settings for its first account. */
async function serve(dialect) {
  const folder = folderWith({});
  const server = spawn(process.execPath, [...EPP, 'practice', '--dialect', dialect, '--dir', folder]);
  onTestFinished(() => void server.kill());
  await once(server.stdout, 'data');
  const { url, clientId, tls } = JSON.parse(readFileSync(join(folder, 'epp.config.json'), 'utf8')).profiles.a;
  const [cert, key, ca_file] = [tls.cert, tls.key, tls.ca].map((file) => join(folder, file));
  return { host: '127.0.0.1', port: new URL(url).port, user: clientId, pass: 'practice-1A', cert, key, ca_file };
}

function runClient(dialect, connection) {
  const domain = { period: 1, contacts: {}, ...DOMAINS[dialect] };
  const namespace = dialect === 'fred' ? findDialect(dialect)!.namespaces.domain : undefined;
  const settings = JSON.stringify({ connection, domain, namespace });
  return spawnSync('perl', ['test/interop/net-epp-client.pl', settings], { encoding: 'utf8', timeout: 50_000 });
}

test.each(Object.entries(DOMAINS))('Net::EPP::Simple completes a session with %s', async (id, { name, registrant }) => {
  const { status, stdout, stderr } = runClient(id, await serve(id));
  expect(status, stderr).toBe(0);
  expect(JSON.parse(stdout)).toEqual({
    server: expect.stringMatching(/practice/i),
    login: '1000',
    before: expect.stringMatching(/^(1|true)$/),
    after: expect.stringMatching(/^(0|false)$/),
    name,
    registrant,
    clID: 'REG-A',
    poll: '1301',
    ack: '1000',
    logout: '1500',
  });
});

test('each side verifies the other’s certificate', async () => {
  const [ours, { ca_file, cert, key }] = await Promise.all([serve('ietf'), serve('ietf')]);
  expect(runClient('ietf', { ...ours, ca_file }).stderr).toMatch(/Error connecting/);
  expect(runClient('ietf', { ...ours, cert, key }).stderr).toMatch(/Error (connecting|retrieving greeting)/);
});

test('the certificates pass OpenSSL’s strict verification', async () => {
  const { ca, server, clients } = await makeCertificates();
  const cwd = folderWith({ 'ca.pem': ca, sslserver: server.cert, sslclient: clients['REG-A'].cert });
  for (const purpose of ['sslserver', 'sslclient']) {
    const call = ['verify', '-x509_strict', '-purpose', purpose, '-CAfile', 'ca.pem', purpose];
    expect(execFileSync('openssl', call, { cwd, encoding: 'utf8' })).toContain('OK');
  }
});

test('through `epp proxy`, Net::EPP’s changes pass with --yes alone, and the log reads back', async () => {
  const { host, port, user, pass, cert, key, ca_file } = await serve('ietf');
  const live = { dialect: 'ietf', url: `tls://${host}:${port}`, clientId: user, tls: { cert, key, ca: ca_file } };
  const cwd = folderWith({ 'epp.config.json': JSON.stringify({ profiles: { live } }) });
  const through = async (...flags: string[]) => {
    const proxy = spawn(
      process.execPath,
      [...EPP, 'proxy', '--profile', 'live', '--dir', 'own', '--log', 'epp.log', ...flags],
      { cwd },
    );
    onTestFinished(() => void proxy.kill());
    await once(proxy.stdout, 'data');
    const { url, tls } = JSON.parse(readFileSync(join(cwd, 'own/epp.config.json'), 'utf8')).profiles.a;
    const [cert, key, ca_file] = [tls.cert, tls.key, tls.ca].map((file) => join(cwd, 'own', file));
    const client = runClient('ietf', { host, port: new URL(url).port, user, pass, cert, key, ca_file });
    const lines = proxy.stdout.toArray();
    proxy.kill();
    return { ...client, lines: (await lines).join('') };
  };
  expect((await through()).lines).toMatch(/domain:create example.example: 2306 .*EPP Workbench proxy/);
  expect(JSON.parse((await through('--yes')).stdout)).toMatchObject({ name: 'example.example', ack: '1000' });
  const explained = execFileSync(process.execPath, [...EPP, 'explain', 'epp.log', '--summary'], {
    cwd,
    encoding: 'utf8',
  });
  expect([explained, readFileSync(join(cwd, 'epp.log'), 'utf8')]).toEqual([
    expect.stringMatching(/2 +domain:create/),
    expect.not.stringContaining(pass),
  ]);
});
