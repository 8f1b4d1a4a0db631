import { expect, test, vi } from 'vitest';
import { parseXml } from '../../src/xml/parse';
import { epp, folderWith } from '../support/epp';
import { domain, login, reply } from '../support/frames';
import { create, KEY, twoRegistries } from '../support/two-registries';

const [CHECK, DELETE] = [domain('check'), domain('delete')];
const TO_LIVE = { 'a.eppx': `<?epp use profile="live"?>${DELETE}` };

test('a `use` that overrides --profile is announced before the first frame', async () => {
  const { send, live } = await twoRegistries(TO_LIVE);
  const { status, err } = await send('a.eppx', '--profile', 'test', '--yes');
  expect(err).toMatch(
    /^epp: 1 frame goes to PRODUCTION at .*\(profile live\), because of the `use` .* overrides --profile test/,
  );
  expect([status, live.verbs()]).toEqual([0, ['login', 'delete', 'logout']]);
});

test.each([
  [['--yes-for', 'test'], /Add --yes-for live to make 1 change.*\n.*delete now/],
  [['--yes-for', 'lvie'], /no profile `lvie`/],
  [['--yes-for', 'test', '--yes'], /only one of the two/],
])('%j permits nothing in `live`', async (flags, message) => {
  const { send, live } = await twoRegistries(TO_LIVE);
  expect(await send('a.eppx', '--profile', 'test', ...flags)).toMatchObject({
    status: 2,
    err: expect.stringMatching(message),
  });
  expect(live.sockets).toEqual([]);
  expect((await send('a.eppx', '--yes-for', 'test', '--yes-for', 'live')).status).toBe(0);
});

test('the practice registry is announced only where it could surprise', async () => {
  const bare = folderWith({ 'a.xml': CHECK });
  expect((await epp(bare, ['send', 'a.xml'])).err).toBe('');
  expect((await epp(bare, ['send', 'a.xml', '--yes'])).err).toMatch(
    /the practice registry.*because no epp\.config\.json/,
  );
  const { send } = await twoRegistries({ 'a.xml': CHECK, 'b.xml': `<?epp use profile="practice"?>${CHECK}` });
  expect((await send('a.xml')).err).toBe('');
  expect((await send('b.xml')).err).toMatch(/the practice registry.*because of the `use` directive in b\.xml/);
});

test('a dry run shows the final frames, masked, and connects to nothing', async () => {
  const { send, live } = await twoRegistries({
    'a.eppx': create('{{name}}', '<d:period unit="y">10</d:period>') + CHECK,
  });
  const call = ['a.eppx', '--dry-run', '--var', 'name=new.example'];
  const { status, out } = await send(...call);
  expect(out).toMatch(/^a\.eppx:1: domain:create new\.example: register for 10 years.* -> PRODUCTION at .*\n<\?xml/);
  expect(out).toMatch(/2 frames, with 1 change in production\. Nothing was sent\.\n$/);
  expect(JSON.parse((await send(...call, '--format', 'json')).out)).toMatchObject([
    { profile: 'live', url: live.url, production: true, change: true, response: null, code: null },
    { change: false, request: expect.stringContaining('one.example') },
  ]);
  expect(parseXml((await send(...call, '--format', 'junit')).out).root?.descendants('skipped')).toHaveLength(2);
  expect([status, out.includes(KEY), live.sockets]).toEqual([0, false, []]);
});

test('a folder is sent in order, one line a frame, with a total', async () => {
  const files = { 'jobs/2.xml': DELETE, 'jobs/1.eppx': CHECK, 'jobs/3.xml': CHECK, 'jobs/pom.xml': '<project/>' };
  const { out, status } = await (
    await twoRegistries(files, { delete: () => reply(2303) })
  ).send('jobs', '--yes', '--quiet');
  expect([
    status,
    ...out
      .replaceAll('\\', '/')
      .replace(/ \(\d+ ms\)/g, '')
      .split('\n'),
  ]).toEqual([
    1,
    'jobs/1.eppx:1: domain:check one.example -> live: 1000 Done',
    'jobs/2.xml:1: domain:delete one.example -> live: 2303 The object does not exist',
    '3 frames: 1 passed, 1 failed, 1 not sent.',
    '',
  ]);
});

test('JSON and JUnit name the profile, and JUnit’s body the failed expectation', async () => {
  const { send, test } = await twoRegistries({ 'a.eppx': `<?epp expect code="2303"?>${CHECK}` });
  const [entry] = JSON.parse((await send('a.eppx', '--profile', 'test', '--format', 'json')).out);
  expect(entry).toMatchObject({
    profile: 'test',
    url: test.url,
    dialect: 'ietf',
    production: false,
    summary: expect.any(String),
  });
  const { root } = parseXml((await send('a.eppx', '--format', 'junit')).out);
  expect(root?.descendants('failure')[0].value).toBe('Expected the result code 2303, but got 1000 (Done).');
  expect(root?.descendants('property')[0].attributeValue('value')).toBe('live');
});

test('an empty environment variable is a warning, and keeps production as it is unless forced', async () => {
  vi.stubEnv('EPP_TEST_KEY', '');
  const update = domain(
    'update',
    'a.example',
    '<d:chg><d:authInfo><d:pw>{{$env EPP_TEST_KEY}}</d:pw></d:authInfo></d:chg>',
  );
  const { send, got, folder } = await twoRegistries({ 'a.xml': update });
  expect((await epp(folder, ['check', 'a.xml'])).out).toMatch(/warning: .*`EPP_TEST_KEY` is empty/);
  expect([(await send('a.xml', '--yes')).status, got()]).toEqual([1, []]);
  expect((await send('a.xml', '--profile', 'test')).status).toBe(0);
  expect([(await send('a.xml', '--yes', '--force')).status, got()]).toEqual([0, ['update a.example']]);
});

test('the confirmation names the account of the script’s own login', async () => {
  const { send } = await twoRegistries({ 'a.eppx': login('REG-OTHER', 'other-Word-1') + DELETE });
  expect((await send('a.eppx')).err).toMatch(/domain:delete one\.example at .* as REG-OTHER/);
  expect((await send('a.eppx', '--yes')).status).toBe(0);
});

test('a change is held back if it would go out as another account than was confirmed', async () => {
  const script = `<?epp expect code="2200"?>${login('REG-OTHER', 'other-Word-1')}${DELETE}`;
  const { send, got } = await twoRegistries(
    { 'a.eppx': script },
    { login: (_socket, frame) => reply(frame.includes('OTHER') ? 2200 : 1000) },
  );
  expect(await send('a.eppx', '--yes')).toMatchObject({
    status: 1,
    err: expect.stringMatching(/Held back.*confirmed for .*REG-OTHER/),
  });
  expect(got()).toEqual([]);
});

test('a change whose outcome is unknown is named before it is sent again', async () => {
  let answers = 0;
  const { send } = await twoRegistries(
    { 'a.xml': DELETE },
    { delete: (socket) => (answers++ ? reply(2303) : socket.destroy()) },
  );
  const notice = /`domain:delete one\.example` was already sent .* Send `domain:info one\.example`/;
  expect(await send('a.xml', '--yes')).toMatchObject({ status: 3, err: expect.not.stringMatching(notice) });
  expect((await send('a.xml', '--yes')).err).toMatch(notice);
  expect((await send('a.xml', '--yes')).err).not.toMatch(notice);
});
