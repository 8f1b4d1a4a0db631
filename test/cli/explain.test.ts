import { expect, test } from 'vitest';
import { answer, frame, info } from '../explain/log/frames';
import { epp, eppProcess, folderWith } from '../support/epp';
import { domain, login, reply } from '../support/frames';

const LOG = [
  `2024-03-05T10:00:00.000Z C: ${info('A-1', 'example.com', 'hunter2')}`,
  `2024-03-05T10:00:00.040Z S: ${answer('A-1', 2202, 'hunter2 is wrong\u009b')}`,
  `2024-03-05T10:00:01.000Z C: ${frame('<command><pol op="req"/></command>')}`,
].join('\n');

const explain = (content: string | Uint8Array, ...args: string[]) =>
  epp(folderWith({ 'client.log': content }), ['explain', 'client.log', ...args]);

test('explains and checks a log, and keeps an echoed secret', async () => {
  const { status, out } = await explain(LOG);
  expect(status).toBe(0);
  for (const words of [
    'client.log:1: Request',
    '2202 The authInfo is wrong',
    'after 40 ms',
    '[schema/',
    '1 failed, 1 unanswered',
  ])
    expect(out).toContain(words);
  expect(out).not.toMatch(/hunter2|\u009b/);
});

test('prints the same as data', async () => {
  const { out } = await explain(LOG, '--format', 'json', '--dialect', 'ficora');
  expect(JSON.parse(out)).toMatchObject([
    { dialect: 'ficora', ms: 40, request: { line: 1 }, response: { code: 2202, ok: false } },
    { request: { diagnostics: [{ severity: 'error', line: 3 }] }, response: null },
  ]);
  expect(out).not.toMatch(/hunter2|\u009b/);
});

test('shows secrets when asked', async () => {
  expect((await explain(LOG, '--reveal')).out).toContain('hunter2');
});

test('keeps a secret that breaks the XML out of the findings', async () => {
  expect((await explain(info('A-1', 'example.com', 'top<Secret9>&Hidden7;'), '--format', 'json')).out).not.toMatch(
    /Secret9|Hidden7/,
  );
});

test('reads length bytes that are not UTF-8', async () => {
  const log = Buffer.concat([Buffer.from([0, 0, 1, 0xc5]), Buffer.from(answer('A-1', 1000, 'Żółw'))]);
  expect(await explain(log)).toMatchObject({ status: 0, err: '', out: expect.stringContaining('Żółw') });
});

test.each(['text', 'json'])('reads what `epp send` printed as %s', async (format) => {
  const folder = folderWith({ 'info.xml': info('A-1', 'free.example', 'hunter2') });
  const sent = (await epp(folder, ['send', 'info.xml', '--format', format])).out;
  expect(JSON.parse((await eppProcess(folder, ['explain', '-', '--format', 'json'], sent)).out)).toMatchObject([
    { response: { ok: false } },
  ]);
});

test('`epp send` gives advice above the answer', async () => {
  const { out } = await epp(folderWith({ 'info.xml': info('A-1', 'free.example', 'hunter2') }), ['send', 'info.xml']);
  expect(out).toMatch(/What to try: [^]*<\?xml/);
});

test('a file without a frame ends with 2', async () => {
  expect(await explain('nothing here')).toMatchObject({
    status: 2,
    out: '',
    err: expect.stringContaining('no EPP frame'),
  });
});

test('masks a login’s password in an answer much later', async () => {
  const lines = [login('REG-A', 'hunter-Two-2'), reply(1000), domain('check'), reply(1000), domain('info')];
  const { out } = await explain([...lines, reply(2201, 'Not with hunter-Two-2')].join('\n'));
  expect([out.includes('Not with ********'), out.includes('hunter')]).toEqual([true, false]);
});
