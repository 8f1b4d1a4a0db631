import { execFile } from 'node:child_process';
import { expect, test } from 'vitest';
import { clientTls, server } from '../support/certificates';
import { epp, EPP, folderWith } from '../support/epp';
import { domain, reply } from '../support/frames';
import { PASSWORD, tlsRegistry } from '../support/scripted-registry';

/** `stopAt` is what standard error says when the program is to be ended. */
function run(args: string[], profile: object, stopAt?: string) {
  const live = { dialect: 'ietf', clientId: 'REG-A', passwordEnv: 'EPP_TEST_PASSWORD', tls: clientTls, ...profile };
  const cwd = folderWith({
    'epp.config.json': JSON.stringify({ defaultProfile: 'live', profiles: { live } }),
    'check.xml': domain('check'),
  });
  const env = { ...process.env, EPP_TEST_PASSWORD: PASSWORD };
  return new Promise<{ status: number | null; out: string; err: string }>((done) => {
    const child = execFile(process.execPath, [EPP, ...args], { cwd, env }, (_error, out, err) =>
      done({ status: child.exitCode, out, err }),
    );
    child.stderr?.on('data', (text) => stopAt && text.includes(stopAt) && child.kill());
  });
}

test('a practice profile needs no set-up', () => {
  const { status, out } = epp(folderWith({}), ['doctor', '--profile', 'practice-b', '--dialect', 'fred']);
  expect([status, out]).toEqual([0, expect.stringMatching(/MD5[^]*ok +Login[^]*The connection works/)]);
});

test.each([
  [3, 'login', {}],
  [3, 'tls', { tls: { ...clientTls, ca: undefined } }],
  [2, 'files', { tls: { ...clientTls, key: server.keyFile } }],
  [2, 'login', { passwordEnv: 'EPP_TEST_UNSET' }],
])('ends with %i at %s', async (expected, id, profile) => {
  const { url } = await tlsRegistry({ login: () => reply(2200, PASSWORD) });
  const { status, out } = await run(['doctor', '--format', 'json'], { url, ...profile });
  const { ok, steps } = JSON.parse(out);
  expect([status, ok, steps.find((step) => step.status === 'failed').id]).toEqual([expected, false, id]);
  expect(out).not.toContain(PASSWORD);
});

test('an unknown profile is a wrong call', () => {
  const { status, err } = epp(folderWith({}), ['doctor', '--profile', 'nope']);
  expect([status, err]).toEqual([2, expect.stringContaining('no profile `nope`')]);
});

test('`epp send` says that it waits for the pace', async () => {
  const registry = await tlsRegistry();
  const { err } = await run(['send', 'check.xml'], { url: registry.url, messagesPerMinute: 1 }, 'Waiting');
  expect(err).toMatch(/Waiting \d+ seconds/);
  expect(registry.verbs()).not.toContain('check');
});
