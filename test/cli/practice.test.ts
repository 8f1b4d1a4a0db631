import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { connect } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { EPP, epp } from '../support/epp';

function folder() {
  const path = mkdtempSync(join(tmpdir(), 'epp-practice-test-'));
  onTestFinished(() => rmSync(path, { recursive: true, force: true }));
  return join(path, 'new folder');
}

function start(dir, ...more) {
  const child = spawn(process.execPath, [...EPP, 'practice', '--dialect', 'fred', '--dir', dir, ...more]);
  onTestFinished(() => void child.kill());
  const ended = Promise.all([once(child, 'exit'), text(child.stderr)]).then(([[status], error]) => ({ status, error }));
  return { child, ended, ready: once(child.stdout, 'data').then(String) };
}

const configIn = (dir) => JSON.parse(readFileSync(join(dir, 'epp.config.json'), 'utf8'));

// Windows has no signals to catch.
test.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGTERM'] as const)('serves until %s', async (signal) => {
  const dir = folder();
  const { child, ready, ended } = start(dir);
  const announcement = await ready;
  const { defaultProfile, profiles } = configIn(dir);
  expect([defaultProfile, profiles.a.production, profiles.b.clientId]).toEqual(['a', false, 'REG-B']);
  expect(announcement).toContain(profiles.a.url);
  expect(announcement).toContain(`${profiles.a.passwordEnv}=practice-1A`);
  const [ca, cert, key] = ['ca', 'cert', 'key'].map((name) => readFileSync(join(dir, profiles.b.tls[name])));
  const socket = connect({ host: '127.0.0.1', port: Number(new URL(profiles.b.url).port), ca, cert, key });
  expect(String(await once(socket, 'data'))).toContain('<greeting>');
  socket.on('error', () => {});
  child.kill(signal);
  expect(await ended).toEqual({ status: 0, error: '' });
});

test('replaces its own configuration, but not one that was edited', async () => {
  const dir = folder();
  await start(dir).ready;
  expect(await start(dir).ready).toContain(configIn(dir).profiles.a.url);
  appendFileSync(join(dir, 'epp.config.json'), '// mine');
  expect(await start(dir).ended).toEqual({ status: 2, error: expect.stringContaining('is your own') });
  expect(readFileSync(join(dir, 'epp.config.json'), 'utf8')).toContain('// mine');
});

test('a taken or impossible port is reported, and nothing is written', async () => {
  const [first, second] = [folder(), folder()];
  await start(first).ready;
  const { port } = new URL(configIn(first).profiles.a.url);
  expect(await start(second, '--port', port).ended).toEqual({ status: 2, error: expect.stringContaining('in use') });
  expect(await start(second, '--port', '7e2').ended).toEqual({ status: 2, error: expect.stringContaining('a number') });
  expect(existsSync(second)).toBe(false);
});

test('`epp control` steers it, and no registry that is not marked as practice', async () => {
  const dir = folder();
  await start(dir).ready;
  const control = (...words: string[]) => epp(dir, ['control', ...words]);
  const clockOf = ({ out }) => Date.parse(/says (\S+)/.exec(out)![1]);
  const [first, second] = [clockOf(await control('advance', '1')), clockOf(await control('advance', 'days=400'))];
  expect((second - first) / 86_400_000).toBeGreaterThanOrEqual(400);
  expect((await control('reset')).status).toBe(0);
  expect(await control()).toMatchObject({ status: 0, out: expect.stringContaining('advance DAYS') });
  expect(clockOf(await control('advance', '1'))).toBeLessThan(second);
  expect((await control('act', 'credit', '12.5', 'REG-B')).out).toContain('REG-B is 12.50');
  expect(await control('mail')).toMatchObject({ status: 0, out: expect.stringContaining('would have gone out') });
  expect(await control('confirm', 'taken.cz')).toMatchObject({
    status: 1,
    err: expect.stringContaining('confirms nothing'),
  });
  expect(await control('advnce', '1')).toMatchObject({
    status: 2,
    err: expect.stringContaining('Did you mean `advance`?'),
  });
  expect((await control('advance', '-1')).status).toBe(2);
  const config = configIn(dir);
  delete config.profiles.a.practice;
  writeFileSync(join(dir, 'epp.config.json'), JSON.stringify(config));
  expect(await control('reset')).toMatchObject({ status: 2, err: expect.stringContaining('Only a practice registry') });
});
