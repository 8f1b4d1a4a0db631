import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { epp, folderWith } from '../support/epp';
import { domain, login, reply } from '../support/frames';

const at = (second: number, frame: string) => `2030-01-01 09:00:0${second} ${frame}\n`;
const files = {
  'epp.log.2.gz': gzipSync(
    at(0, login('REG-A', 'hunter-Two')) + at(1, reply(1000)) + at(2, domain('info', 'old.example')),
  ),
  'epp.log.1': at(6, reply(2303, 'No such, hunter-Two')) + at(7, domain('info', 'new.example')),
  'epp.log': at(8, reply(1000)),
};
const explained = async (...flags: string[]) =>
  epp(folderWith(files), ['explain', ...Object.keys(files).sort(), ...flags]);
const json = async (...flags: string[]) => JSON.parse((await explained('--format', 'json', ...flags)).out);

test('a rotated log is read oldest first, as one', async () => {
  expect(await json('--failures')).toMatchObject([
    { ms: 4000, request: { file: 'epp.log.2.gz', line: 3 }, response: { file: 'epp.log.1', code: 2303 } },
  ]);
  expect((await explained()).out).not.toContain('hunter-Two');
});

test('--match finds text, but no secret', async () => {
  expect([(await json('--match', 'NEW.example')).length, await json('--match', 'hunter-T')]).toEqual([1, []]);
});

test('--summary counts, and leads to examples', async () => {
  expect(await json('--summary')).toMatchObject({
    exchanges: 3,
    failures: 1,
    commands: [{ label: 'domain:info', count: 2 }, { label: 'login' }],
  });
  expect((await explained('--summary')).out).toMatch(/Slowest.*\n +4000 +domain:info +epp\.log\.2\.gz:3/);
});

test('a gzip file that is cut short is read up to there, and that shows in the status', async () => {
  const whole = gzipSync(at(0, domain('info')) + at(1, reply(1000)));
  const { status, err } = await epp(folderWith({ 'a.gz': whole.subarray(0, -4) }), ['explain', 'a.gz']);
  expect([status, err]).toEqual([2, expect.stringContaining('unfinished gzip')]);
});

test.each([
  [
    '<host:chkData xmlns:host="urn:ietf:params:xml:ns:host-1.0"><host:cd><host:name avail="1">ns.example</host:name></host:cd></host:chkData>',
    /ns.example is available[^]*only a part/,
  ],
  [
    reply(2306, 'Policy', '<extension><e:why xmlns:e="urn:e"><e:reason>On a watch list</e:reason></e:why></extension>'),
    /^(?![^]*skeleton).*\n.* — On a watch list/,
  ],
  [
    reply(
      1000,
      'Fine',
      '<resData><q:infData xmlns:q="urn:example:quota-1.0"><q:left>12</q:left></q:infData></resData>',
    ),
    /\n +Left 12\n/,
  ],
])('%s is told', async (frame, words) => {
  expect((await epp(folderWith({ 'a.xml': frame }), ['explain', 'a.xml'])).out).toMatch(words);
});
