import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { command, objectCommand } from '../support/checking';
import { epp, eppProcess, folderWith } from '../support/epp';

const GOOD = command('ietf', '<logout/>');
const TYPO = command('ietf', '\r\n<logout/><c1TRID>abc</c1TRID>');

it('prints the documented JSON, counted from 1 with the end exclusive', async () => {
  const { status, out } = await epp(folderWith({ 'a.xml': TYPO }), ['check', 'a.xml', '--format', 'json']);
  const message = '`c1TRID` is not allowed in `command`. Did you mean `clTRID`?';
  const place = { line: 2, column: 11, endLine: 2, endColumn: 17 };
  expect(JSON.parse(out)).toEqual([
    {
      file: 'a.xml',
      dialect: 'ietf',
      diagnostics: [{ severity: 'error', code: 'schema/unknown-element', message, ...place }],
    },
  ]);
  expect(status).toBe(1);
});

it('takes the EPP files under a folder, each with its own configuration, and leaves other XML alone', async () => {
  const config = '{ "dialects": { "fi/**": "ficora" } }';
  const folder = folderWith({
    'pom.xml': '<project>',
    'b.eppx': GOOD + GOOD,
    'x/fi/a.xml': GOOD,
    'x/epp.config.json': config,
  });
  const { status, out } = await epp(folder, ['check', '.', '--format', 'json']);
  expect(JSON.parse(out).map(({ file, dialect }) => [file, dialect])).toEqual([
    ['b.eppx', 'ietf'],
    [join('x', 'fi', 'a.xml'), 'ficora'],
  ]);
  expect(status).toBe(0);
});

it('reads standard input', async () => {
  expect((await eppProcess(folderWith({}), ['check', '-'], TYPO)).out).toMatch(
    /^-:2:11: error: .*\[schema\/unknown-element\]\n1 file checked: 1 error/,
  );
});

it('carries on past a file that it cannot read, and then ends with 2', async () => {
  const { status, out, err } = await epp(folderWith({ 'a.xml': TYPO }), ['check', 'gone.xml', 'a.xml']);
  expect([status, err]).toEqual([2, 'epp: gone.xml cannot be read: there is no such file.\n']);
  expect(out).toContain('a.xml:2:11');
});

it.each([
  [['check']],
  [['check', 'a.xml', '--dialect', 'klingon']],
  [['check', 'a.xml', '--config', 'bad.json']],
  [['nonsense']],
])('ends with 2, and no stack trace, on %j', async (args) => {
  const { status, err } = await epp(folderWith({ 'a.xml': GOOD, 'bad.json': '{ "profils": {} }' }), args);
  expect(status).toBe(2);
  expect(err).toMatch(/\w/);
  expect(err).not.toMatch(/\n\s+at |itself failed/);
});

it('takes the variables and the profile that a send would', async () => {
  const folder = folderWith({ 'a.xml': command('ietf', '<logout/><clTRID>{{id}}</clTRID>') });
  const check = (...flags: string[]) => epp(folder, ['check', 'a.xml', ...flags]);
  expect((await check()).out).toContain('rule/undefined-variable');
  expect((await check('--var', 'id=abc', '--profile', 'practice-b')).out).toContain('0 errors, 0 warnings');
  expect((await check('--var', 'id=a')).status).toBe(1);
  expect(await check('--profile', 'practise')).toMatchObject({
    status: 2,
    err: expect.stringContaining('`practice`?'),
  });
});

it('fills in built-in variables, and shows no value of the environment', async () => {
  vi.stubEnv('EPP_TEST_ID', 'h1');
  const dated = objectCommand('ietf', 'contact:info', '<contact:id>{{$today}}{{$label}}</contact:id>');
  const folder = folderWith({
    'a.xml': dated,
    'b.xml': command('ietf', '<logout/><clTRID>{{$env EPP_TEST_ID}}</clTRID>'),
  });
  const { status, out } = await epp(folder, ['check', '.']);
  expect([status, out]).toEqual([1, expect.stringMatching(/a\.xml.*error.*\nb\.xml.*error/)]);
  expect(out).not.toContain('h1');
});

it('warns of a frame that does not fit the default profile, and fails it for a named one', async () => {
  const profiles = { cz: { dialect: 'fred', url: 'tls://epp.example', clientId: 'A' } };
  const config = JSON.stringify({ defaultProfile: 'cz', profiles, rules: { 'rule/nonsense': 'off' } });
  const folder = folderWith({ 'a.xml': command('nask-2.1', '<logout/>'), 'epp.config.json': config });
  expect(await epp(folder, ['check', 'a.xml'])).toMatchObject({
    status: 0,
    out: expect.stringMatching(/warning: .*send\/dialect-mismatch/),
    err: expect.stringContaining('There is no rule `rule/nonsense`'),
  });
  expect((await epp(folder, ['check', 'a.xml', '--profile', 'cz'])).status).toBe(1);
});
