import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { epp, eppProcess, folderWith } from '../support/epp';
import { projectWith } from '../support/epp-send';
import { domain, reply } from '../support/frames';
import { tlsRegistry } from '../support/scripted-registry';

const RENEW = domain(
  'renew',
  '{{name}}',
  '<d:curExpDate>{{expiry}}</d:curExpDate><d:period unit="y">{{years}}</d:period>',
);
const DELETE = domain('delete', '{{name}}');
const ROWS = 'name,expiry,years\na.example,2027-02-13,1\nb.example,2027-03-01,2\n';
const HOLDER = domain('update', 'a.example', '<d:chg><d:registrant>{{id}}</d:registrant></d:chg>');
const nameIn = (frame: string) => /name>([^<]*)/.exec(frame)![1];

async function dryRun(script: string, rows: string | Uint8Array, ...flags: string[]) {
  const { status, out, err } = await epp(folderWith({ 'a.eppx': script, 'r.csv': rows }), [
    'send',
    'a.eppx',
    '--rows',
    'r.csv',
    '--dry-run',
    '--format',
    'json',
    ...flags,
  ]);
  const requests =
    status === 0
      ? JSON.parse(out).map(({ request }) => [...request.matchAll(/>([^<\n]+)</g)].map(([, value]) => value).join(' '))
      : [];
  return { status, err, requests };
}

/** A registry in production, and a folder to send to it from. */
async function live(script: string, rows: string, handlers = {}) {
  const registry = await tlsRegistry(handlers);
  const folder = projectWith({ url: registry.url }, { 'a.eppx': script, 'r.csv': rows });
  const args = ['send', 'a.eppx', '--rows', 'r.csv'];
  return {
    folder,
    args,
    send: (...flags: string[]) => epp(folder, [...args, ...flags]),
    correct: (text: string) => writeFileSync(join(folder, 'r.csv'), text),
    sent: () =>
      registry.frames
        .filter((frame) => !/<log(?:in|out)/.test(frame))
        .map((frame) => `${/<d:(\w+)/.exec(frame)![1]} ${nameIn(frame)}`),
  };
}
const list = (...labels: string[]) => `name\n${labels.map((label) => `${label}.example\n`).join('')}`;
const refusing = (label: string, how: (socket) => unknown = () => reply(2303)) => ({
  delete: (socket, frame) => (frame.includes(`>${label}.`) ? how(socket) : reply(1000)),
});

describe('a file as a spreadsheet saves it', () => {
  test.each([
    ['semicolons and CRLF', ROWS.replaceAll(',', ';').replaceAll('\n', '\r\n')],
    ['tabs in UTF-16', iconv.encode(ROWS.replaceAll(',', '\t'), 'utf16le', { addBOM: true })],
    ['UTF-16 without a mark', iconv.encode(ROWS, 'utf16be')],
    ['a mark, and quotes', `\uFEFF${ROWS.replace(/[^,\n]+/g, '"$&"')}`],
    ['other case, and spaces', ROWS.replace('name,expiry,years', ' NAME , Expiry,Years\u00a0').replace(',1', ' , 1 ')],
    ['a title and empty rows', `Renewals; spring,,\n\n${ROWS.replace('\nb', '\n,,\n\nb')},,\n`],
    ['a hint for Excel', `sep=;\r${ROWS.replaceAll(',', ';').replaceAll('\n', '\r')}`],
    ['more columns, one garbled', Buffer.from(ROWS.replace(/^/gm, '"n\xe4\nx",').replace(/"[^"]*",$/, ''), 'latin1')],
    ['dates with dots', ROWS.replace('2027-02-13', '13.2.2027').replace('2027-03-01', '01.03.2027')],
    ['dates that show their order', ROWS.replace('2027-02-13', '2/13/2027').replace('2027-03-01', '3/1/2027 0:00')],
    ['a repeated header', ROWS.replace('\nb', '\nname,expiry,years\nb')],
  ])('%s', async (_form, rows) => {
    expect((await dryRun(RENEW, rows)).requests).toEqual(['a.example 2027-02-13 1', 'b.example 2027-03-01 2']);
  });

  test.each([
    'a.example\nb.example',
    'Domain\na.example\n\nb.example\n',
    'To delete in May,\n\na.example,\nb.example,\n',
  ])('a plain list: %j', async (rows) => {
    expect((await dryRun(DELETE, rows)).requests).toEqual(['a.example', 'b.example']);
  });

  test('a code page, once it is named', async () => {
    const rows = iconv.encode('id\nPaweł-Żak\n', 'windows-1250');
    expect(await dryRun(HOLDER, rows, '--force')).toMatchObject({
      status: 1,
      err: expect.stringMatching(/row 2, column `id`[^]*--encoding/),
    });
    expect((await dryRun(HOLDER, rows, '--encoding', 'windows-1250')).requests).toEqual(['a.example Paweł-Żak']);
  });

  test('an ambiguous date, once its order is named', async () => {
    const rows = 'name,expiry,years\na.example,01/02/2027,1';
    expect(await dryRun(RENEW, rows)).toMatchObject({
      status: 1,
      err: expect.stringMatching(/row 2, column `expiry`.*ambiguous[^]*--dates/),
    });
    expect((await dryRun(RENEW, rows, '--dates', 'dmy')).requests).toEqual(['a.example 2027-02-01 1']);
  });

  test.each([
    [HOLDER, 'id\nMÃ¤ki', [], /row 2, column `id`.*garbled/],
    [HOLDER, 'id\n4.8123E+10', [], /spreadsheet/],
    [HOLDER, 'id\nMäki', ['--encoding', 'latin1'], /is UTF-8/],
    [HOLDER, 'PK\x03\x04', [], /workbook/],
    [HOLDER, 'id,ID\nabc,def', [], /two columns/],
    [HOLDER, 'id\nabc', ['--var', 'id=xyz'], /--var gives it too/],
    [HOLDER, 'id\n\n', [], /no row/],
    [RENEW, ROWS.replace('years', 'yaers'), [], /no column named `years`. Did you mean `yaers`/],
    [RENEW, ROWS.replace('b.example', '"b.example'), [], /row 3: A quotation mark/],
    [RENEW, ROWS.replace(',2\n', ',2,5\n'), [], /row 3: error: It has 4 cells/],
    [
      RENEW,
      ROWS.replace(',2\n', ',two\n').replace('a.ex', 'a b.ex'),
      [],
      /row 2, column `name`[^]*row 3, column `years`/,
    ],
    [
      `<?epp set name="full" value="{{label}}.example"?>${domain('delete', '{{full}}')}`,
      'label\nok\n-bad',
      [],
      /row 3, column `label`/,
    ],
    [RENEW.replaceAll('d:period', 'd:perod'), ROWS, [], /^a.eppx:1:\d+: error[^\n]*\nepp:/],
    [domain('delete'), ROWS, [], /No frame has a variable/],
  ])('what is wrong is named: %#', async (script, rows, flags, message) => {
    const { status, err } = await dryRun(script, rows, ...flags);
    expect([status > 0, err]).toEqual([true, expect.stringMatching(message)]);
  });
});

test('one fault in the last row keeps the first from being sent', async () => {
  const { send, sent } = await live(DELETE, list('a', 'b', '-c'));
  expect([(await send('--yes')).status, sent()]).toEqual([1, []]);
});

test('production needs one consent, which is asked for with the totals', async () => {
  const { send, sent } = await live(RENEW, ROWS);
  expect(await send()).toMatchObject({
    status: 2,
    err: expect.stringMatching(/PRODUCTION.*\n {2}renew 2 domains, for 3 years in all/),
  });
  expect(sent()).toEqual([]);
  expect(JSON.parse((await send('--yes', '--format', 'json')).out)).toMatchObject([{ row: 2, code: 1000 }, { row: 3 }]);
});

test.each([
  ['a repeated row', DELETE, list('a', 'b', 'A'), /row 4.*same values as row 2/],
  ['an empty cell in an update', HOLDER, 'id,note\n,x', /may clear/],
  [
    'a column that was nearly meant',
    `<?epp set name="expiry" value="2027-01-01"?>${RENEW}`,
    ROWS.replace('expiry', 'expirey'),
    /`expirey`/,
  ],
])('%s holds production back', async (_what, script, rows, message) => {
  const { send, sent } = await live(script, rows);
  expect([await send('--yes'), sent()]).toMatchObject([{ status: 1, err: expect.stringMatching(message) }, []]);
});

test('a refusal stops the run, unless it is to keep going', async () => {
  const { send } = await live(DELETE, list('a', 'b', 'c'), refusing('b'));
  const statuses = async (...flags) => {
    const { status, out } = await send('--yes', '--format', 'csv', ...flags);
    return [status, ...parse(out, { columns: true }).map((row) => `${row.row} ${row.name} ${row.status} ${row.code}`)];
  };
  expect(await statuses()).toEqual([1, '2 a.example done 1000', '3 b.example failed 2303', '4 c.example not sent ']);
  expect(await statuses('--keep-going')).toEqual([
    1,
    '2 a.example done 1000',
    '3 b.example failed 2303',
    '4 c.example done 1000',
  ]);
});

test('an unknown outcome always stops it, and a resumed run names that row and sends the rest', async () => {
  const { send, sent, correct } = await live(
    DELETE,
    list('a', 'b', 'c'),
    refusing('b', (socket) => socket.destroy()),
  );
  expect((await send('--yes', '--keep-going', '--journal', 'j')).status).toBe(3);
  correct(`Sorted anew\n${list('d', 'c', 'b', 'a')}`);
  const { status, err, out } = await send('--yes', '--journal', 'j', '--resume');
  expect([status, sent()]).toEqual([3, ['a', 'b', 'd', 'c'].map((label) => `delete ${label}.example`)]);
  expect(err).toMatch(/row 5: Outcome unknown: `domain:delete b.example`/);
  expect(out).toContain('4 rows: 2 done, 1 with an unknown outcome, 1 done before.');
});

test('a corrected row repeats nothing of what it had done', async () => {
  const script = domain('delete', '{{old}}') + DELETE;
  const { send, sent, correct } = await live(
    script,
    'old,name,note\no1.example,a.example,x\no2.example,typo.example,y',
    refusing('typo'),
  );
  await send('--yes', '--journal', 'j');
  correct('note;name;old\nchanged;a.example;o1.example\n;b.example;o2.example');
  expect((await send('--yes', '--journal', 'j', '--resume')).status).toBe(0);
  expect(
    sent()
      .join(' ')
      .replaceAll(/delete |\.example/g, ''),
  ).toBe('o1 a o2 typo b');
});

test('CSV has the captures, keeps text as text, and no secret', async () => {
  const script = `<?epp capture name="said" xpath="//epp:msg"?>${domain('update', '{{name}}', '<d:chg><d:authInfo><d:pw>{{k}}</d:pw></d:authInfo></d:chg>')}`;
  const { send, folder } = await live(script, 'name,k\na.example,Very-secret-1', {
    update: () => reply(1000, '=SUM(A1), "x"'),
  });
  const { out, err } = await send('--yes', '--format', 'csv', '--journal', 'j');
  expect(parse(out, { columns: true })).toMatchObject([{ k: '********', code: '1000', said: `'=SUM(A1), "x"` }]);
  expect(out + err + readFileSync(join(folder, 'j'), 'utf8')).not.toContain('Very-secret');
});

test('killed at random points and resumed, it makes each change at most once', async () => {
  let seed = 16;
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  const labels = Array.from({ length: 40 }, (_, number) => `n${number}`);
  let [running, framesLeft]: [ReturnType<typeof eppProcess>?, number?] = [];
  const handler = () => {
    // While it waits for the answer, or a moment after it has it.
    if (--framesLeft! === 0) {
      const { child } = running!;
      if (random(2)) return void child.kill('SIGKILL');
      setTimeout(() => child.kill('SIGKILL'), random(4));
    }
    return reply(1000);
  };
  const script =
    domain('info', '{{name}}') +
    domain('update', '{{name}}', '<d:chg><d:registrant>new</d:registrant></d:chg>') +
    DELETE;
  const { folder, args, sent } = await live(script, list(...labels), {
    info: handler,
    update: handler,
    delete: handler,
  });
  const KILLS = 6;
  let last;
  for (let run = 0; run <= KILLS; run++) {
    framesLeft = run < KILLS ? 2 + random(12) : -1;
    last = await (running = eppProcess(folder, [
      ...args,
      '--yes',
      '--format',
      'csv',
      '--journal',
      'j',
      ...(run > 0 ? ['--resume'] : []),
    ]));
    expect(last.status === null).toBe(run < KILLS);
  }
  const changes = sent().filter((frame) => !frame.startsWith('info'));
  expect(changes).toEqual([...new Set(changes)]);
  const settled = parse(last.out, { columns: true }).filter(({ status }) => status !== 'unknown');
  expect(settled.length).toBeGreaterThanOrEqual(labels.length - KILLS);
  expect(changes).toEqual(expect.arrayContaining(settled.flatMap(({ name }) => [`update ${name}`, `delete ${name}`])));
});

test('the lesson’s list stops where the lesson says, and `reset` acts once', async () => {
  const lesson = '08-a-list-of-domains';
  const folder = folderWith({ 'r.csv': 'domain\ntaken.example\ntaken.example' });
  const run = async (rows) =>
    parse((await epp('examples/lessons/epp', ['send', `${lesson}.eppx`, '--rows', rows, '--format', 'csv'])).out, {
      columns: true,
    });
  expect((await run(`${lesson}.csv`)).map(({ status }) => status)).toEqual(['done', 'done', 'failed', 'not sent']);
  const [first, second] = await run(join(folder, 'r.csv'));
  expect(second.expiry).toBe(first.until);
});
