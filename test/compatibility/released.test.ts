import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import manifest from '../../package.json';
import { History } from '../../src/client/history';
import { secretKey } from '../../src/client/secret-source';
import { parseConfig } from '../../src/config/parse';
import { findingsIn } from '../support/checking';
import { epp } from '../support/epp';
import { NOW } from '../support/rules';
import calls from './0.1.0/calls.json';
import contract from './0.1.0/contract.json';
import { fieldsOf } from './json-fields';

// What is in this folder was written or accepted by commit 69bf1f5. Change it only to correct a result that was wrong.
const RELEASED = resolve('test/compatibility/0.1.0');
const read = (name: string) => readFileSync(join(RELEASED, name), 'utf8');
const linesOf = (name: string) =>
  read(name)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

describe('what 0.1.0 stored opens whole', () => {
  const config = parseConfig(read('epp.config.json'), 'epp.config.json', '/project');

  test.skipIf(process.platform === 'win32')('the configuration', () => {
    expect(config.profiles.map((profile) => ({ ...profile, dialect: profile.dialect.id }))).toMatchObject(
      contract.profiles,
    );
    expect(config).toMatchObject({
      defaultProfile: 'live',
      dialects: [{ glob: 'cz/**', dialect: { id: 'fred' } }],
      schemas: ['/project/own.xsd'],
      rules: { 'rule/host-name': 'warning', 'schema/order': 'off' },
    });
  });

  test.skipIf(process.platform === 'win32')('the keys of saved secrets', () => {
    const keys = config.profiles.map((profile) => [
      profile.name,
      { password: secretKey('password', profile), passphrase: secretKey('passphrase', profile) },
    ]);
    expect(Object.fromEntries(keys)).toEqual(contract.secretKeys);
  });

  test('the history', () => {
    const lines = linesOf('history.jsonl');
    const entries = lines.filter(({ id }) => id).map(({ v, ...entry }) => entry);
    entries.at(-1).file = lines.at(-1).file;
    expect([...new History(join(RELEASED, 'history.jsonl')).entries.values()]).toEqual(entries);
  });

  test('a script', async () => {
    vi.stubEnv('EPP_TEST_TAG', 'tag');
    const { out } = await epp(RELEASED, ['send', 'script.eppx', '--var', 'given=kept', '--format', 'json']);
    expect(JSON.parse(out).map(({ code, ok }) => ok && code)).toEqual([1000, 2303, 1301, 1000, 1300, 1000, 1001, null]);
  });
});

describe('a program written against 0.1.0 keeps working', () => {
  test('command ids, settings and language ids', () => {
    const { commands, configuration, languages } = manifest.contributes;
    expect(commands.map(({ command }) => command)).toEqual(expect.arrayContaining(contract.commandIds));
    expect(Object.keys(configuration.properties)).toEqual(expect.arrayContaining(contract.settings));
    expect(languages.map(({ id }) => id)).toEqual(expect.arrayContaining(contract.languageIds));
  });

  test.each(Object.entries(contract.flags))('the flags of %s', async (command, flags) => {
    const { out } = await epp(RELEASED, [command, '--help']);
    const offered = [...out.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)( <)?/gm)].map(([, flag, value]) =>
      value ? `${flag} VALUE` : flag,
    );
    expect(offered).toEqual(expect.arrayContaining(flags));
  });

  test.each(calls)('the exit status and JSON of: $call', async ({ call, status, fields }) => {
    vi.stubEnv('EPP_TEST_TAG', 'tag');
    const ended = await epp(RELEASED, call.split(' '));
    expect(ended.status, ended.err).toBe(status);
    if (fields) expect(fieldsOf(JSON.parse(ended.out))).toEqual(expect.arrayContaining(fields));
  });

  test.each(linesOf('diagnostics.jsonl'))('$code is reported as it was', ({ code, text, dialect, kind }) => {
    expect(findingsIn(text, dialect, { now: NOW }, kind).map((finding) => finding.code)).toContain(code);
  });

  test('the codes that need more than a small frame are still in use', () => {
    const files = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
    const source = files.map((name) => readFileSync(join('src', name), 'utf8')).join('');
    expect(contract.otherCodes.filter((code) => !source.includes(`'${code}'`))).toEqual([]);
  });
});
