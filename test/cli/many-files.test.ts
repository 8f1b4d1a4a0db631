import { expect, it } from 'vitest';
import { command, objectCommand } from '../support/checking';
import { epp, eppProcess, folderWith } from '../support/epp';

const GOOD = command('ietf', '<logout/>');
const TYPO = command('ietf', '<logout/><c1TRID>abc</c1TRID>');

const NAMES = ['a.xml', 'b.xml', 'ab.xml', 'old (1)/c.xml', 'old (1)/[x]/d.xml', 'odd/*.xml', 'odd/e.xml'];

it.each([
  ['?.xml', ['a.xml', 'b.xml']],
  ['a*', ['a.xml', 'ab.xml']],
  ['old (1)/*.xml', ['old (1)/c.xml']],
  ['*/[x]/*.xml', ['old (1)/[x]/d.xml']],
  ['old*/**/*.xml', ['old (1)/[x]/d.xml', 'old (1)/c.xml']],
  ['odd/*.xml', ['odd/*.xml']],
])('expands %s where the shell has not', async (pattern, files) => {
  const folder = folderWith(Object.fromEntries(NAMES.map((name) => [name, GOOD])));
  const { out } = await epp(folder, ['check', pattern, '--format', 'json']);
  expect(JSON.parse(out).map(({ file }) => file)).toEqual(files);
});

it.each(['check', 'send', 'explain', 'format'])(
  '%s expands a wildcard, and says if it matches nothing',
  async (name) => {
    const folder = folderWith({ 'a.xml': GOOD });
    expect(await epp(folder, [name, '*.xml'])).toMatchObject({ status: 0 });
    expect(await epp(folder, [name, '*.log'])).toMatchObject({ status: 2, err: expect.stringContaining('*.log') });
  },
);

it('finds the same in thousands of files, which a second thread reads, as in each alone', async () => {
  const kinds = [
    GOOD,
    TYPO,
    objectCommand('fred', 'domain:info', '<domain:name>a b.cz</domain:name>'),
    objectCommand('ietf', 'domain:info', '<domain:name>{{name}}</domain:name>'),
    GOOD.slice(0, -9),
    Buffer.from(GOOD.replace('<logout/>', '<logout/><!-- ÿ -->'), 'latin1'),
    Buffer.from(`\ufeff${TYPO}`, 'utf16le'),
  ];
  const reportsOn = async (count) => {
    const files = Array.from({ length: count }, (_, at) => [`${10_000 + at}.xml`, kinds[at % kinds.length]]);
    const { out } = await eppProcess(folderWith(Object.fromEntries(files)), ['check', '.', '--format', 'json']);
    return JSON.parse(out);
  };
  const [few, many] = [await reportsOn(kinds.length), await reportsOn(2100)];
  expect(few.filter(({ diagnostics }) => diagnostics.length > 0)).toHaveLength(kinds.length - 1);
  expect(many).toEqual(
    Array.from({ length: 2100 }, (_, at) => ({ ...few[at % kinds.length], file: `${10_000 + at}.xml` })),
  );
});

it('prints the answers to a run of queries in order, up to the one that is refused', async () => {
  const query = (verb, name) => objectCommand('ietf', `domain:${verb}`, `<domain:name>${name}.example</domain:name>`);
  const script = [query('check', 'a'), query('check', 'b'), query('info', 'nobodys'), query('check', 'c')].join('\n');
  const { status, out } = await epp(folderWith({ 'q.eppx': script }), ['send', 'q.eppx', '--format', 'json']);
  expect([status, JSON.parse(out).map(({ code }) => code)]).toEqual([1, [1000, 1000, 2303]]);
});
