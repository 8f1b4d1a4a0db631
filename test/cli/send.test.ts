import { expect, test } from 'vitest';
import { parseXml } from '../../src/xml/parse';
import { eppSend, eppSendProcess } from '../support/epp-send';
import { domain, reply } from '../support/frames';
import { tlsRegistry } from '../support/scripted-registry';

const [CHECK, DELETE] = [domain('check'), domain('delete')];

test('json holds the user’s frames only, masked unless revealed', async () => {
  const { url } = await tlsRegistry({ info: () => reply(1000, 'Fine', '<authInfo><pw>hunter2</pw></authInfo>') });
  const args = ['--format', 'json', '--var', 'name=two.example'];
  const { status, out } = await eppSend(url, `\n${domain('info', '{{name}}')}`, args);
  expect(JSON.parse(out)).toMatchObject([
    { line: 2, code: 1000, ok: true, request: expect.stringContaining('two.example') },
  ]);
  expect([status, out.includes('hunter2')]).toEqual([0, false]);
  expect((await eppSend(url, domain('info'), ['--reveal'])).out).toContain('hunter2');
});

test.each([
  [2, /--yes.*\n.*domain:delete one\.example at Standard EPP/, CHECK + DELETE, []],
  [1, /--force/, CHECK + domain('chek'), ['--yes']],
  [2, /no profile `lvie`/, CHECK, ['--profile', 'lvie']],
  [
    2,
    /`domian`.*Did you mean `domain`/,
    `<?epp set name="domain" value="a.example"?>${domain('delete', '{{domain}}')}`,
    ['--yes', '--var', 'domian=b.example'],
  ],
  [2, /NAME=VALUE/, CHECK, ['--var', 'name']],
])('status %i before any connection: %s', async (expected, message, script, args) => {
  const registry = await tlsRegistry();
  const { status, err } = await eppSend(registry.url, script, args);
  expect(err).toMatch(message);
  expect([status, registry.sockets]).toEqual([expected, []]);
});

test.each([
  [1, 'failure', { delete: () => reply(2304, 'No \x1b[31m&lt;') }],
  [3, 'error', { delete: (socket) => socket.destroy() }],
  [3, 'error', { login: () => reply(2200) }],
])('status %i is a junit %s', async (expected, element, handlers) => {
  const { status, out } = await eppSend((await tlsRegistry(handlers)).url, DELETE + CHECK, [
    '--yes',
    '--format',
    'junit',
  ]);
  const { root, faults } = parseXml(out);
  expect([status, faults]).toEqual([expected, []]);
  expect(root?.descendants('testcase').map(({ children }) => children[0].local)).toEqual([element, 'skipped']);
});

test.skipIf(process.platform === 'win32')('Ctrl-C says what went out', async () => {
  const { url } = await tlsRegistry({ delete: () => running.child.kill('SIGINT') });
  const running = eppSendProcess(url, DELETE + CHECK, ['--yes']);
  expect(await running).toMatchObject({
    status: 3,
    err: expect.stringMatching(/Outcome unknown.*\n1 frame was sent:\n.*no answer.\n1 frame was not sent/),
  });
});

test.each(['nask-1.0', 'ficora', 'ietf'])('the practice registry for %s needs no account', async (dialect) => {
  const { status, out, err } = await eppSend(
    'tls://epp.example',
    domain('check', dialect === 'ficora' ? 'yksi.fi' : 'jeden.pl'),
    ['--profile', 'practice', '--dialect', dialect],
  );
  expect({ status, out, err }).toMatchObject({ status: 0, out: expect.stringContaining('practice: 1000') });
});
