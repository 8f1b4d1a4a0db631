import { expect, test } from 'vitest';
import { clientTls, server } from '../support/certificates';
import { epp, eppProcess, folderWith } from '../support/epp';
import { projectWith } from '../support/epp-send';
import { domain, reply } from '../support/frames';
import { PASSWORD, tlsRegistry } from '../support/scripted-registry';

/** `stopAt` is what standard error says when the program is to be ended. */
function run(args: string[], profile: object, stopAt?: string) {
  const cwd = projectWith(profile, { 'check.xml': domain('check') });
  if (!stopAt) return epp(cwd, args);
  const running = eppProcess(cwd, args);
  running.child.stderr?.on('data', async (text) => text.includes(stopAt) && running.child.kill());
  return running;
}

test('a practice profile needs no set-up', async () => {
  const { status, out } = await epp(folderWith({}), ['doctor', '--profile', 'practice-b', '--dialect', 'fred']);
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

test('an unknown profile is a wrong call', async () => {
  const { status, err } = await epp(folderWith({}), ['doctor', '--profile', 'nope']);
  expect([status, err]).toEqual([2, expect.stringContaining('no profile `nope`')]);
});

test('`epp send` says that it waits for the pace', async () => {
  const registry = await tlsRegistry();
  const { err } = await run(['send', 'check.xml'], { url: registry.url, messagesPerMinute: 1 }, 'Waiting');
  expect(err).toMatch(/Waiting \d+ seconds/);
  expect(registry.verbs()).not.toContain('check');
});
