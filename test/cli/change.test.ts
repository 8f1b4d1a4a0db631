import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { practise } from '../practice/support';
import { epp, folderWith } from '../support/epp';

const answer = (id: string, name: string) => practise(id).as('REG-A').ask('domain:info', `<name>${name}</name>`).text;
const current = answer('ietf', 'taken.example');
const change = (wanted: string, ...flags: string[]) =>
  epp(folderWith({ 'a.xml': current, 'b.xml': wanted }), ['change', 'a.xml', 'b.xml', ...flags]);

test('what `epp send` printed can be edited, and the script runs', async () => {
  const folder = folderWith({ 'info.xml': practise('fred').frames.object('domain:info', '<name>taken.cz</name>') });
  const { out } = await epp(folder, ['send', 'info.xml']);
  writeFileSync(join(folder, 'a.txt'), out);
  writeFileSync(join(folder, 'b.txt'), out.replace('>NSSET-1<', '>NSSET-SPARE<'));
  const made = await epp(folder, ['change', 'a.txt', 'b.txt']);
  expect(made).toMatchObject({ status: 0, err: '', out: expect.stringContaining('nsset from NSSET-1 to NSSET-SPARE') });
  writeFileSync(join(folder, 'made.eppx'), made.out);
  expect((await epp(folder, ['format', '--check', 'made.eppx'])).status).toBe(0);
  expect((await epp(folder, ['send', 'made.eppx'])).status).toBe(0);
});

test.each([
  ['the same', current],
  ['masked', current.replace('Taken-key-1', '********')],
  [
    'in other case, order and prefix',
    current
      .replace('ns1.example', 'NS2.Example')
      .replace('ns2.example', 'ns1.example')
      .replace(/domain(?=[:=])/g, 'd'),
  ],
  ['from a later time', current.replace('<domain:exDate>', '<domain:upDate>2040-01-01T00:00:00Z</domain:upDate>$&')],
])('an object that is %s gives nothing', async (_how, wanted) => {
  expect(await change(wanted)).toEqual({ status: 0, out: '', err: '' });
});

test('a key that is left out stays, and that is said', async () => {
  const { status, out, err } = await change(current.replace(/<domain:authInfo>[^]*<\/domain:authInfo>/, ''));
  expect([status, out, err]).toEqual([0, '', expect.stringContaining('left out, so it stays')]);
});

test('a refused info is named as that', async () => {
  const folder = folderWith({ 'info.xml': practise('fred').frames.object('domain:info', '<name>nobodys.cz</name>') });
  writeFileSync(join(folder, 'a.txt'), (await epp(folder, ['send', 'info.xml'])).out);
  expect(await epp(folder, ['change', 'a.txt', 'a.txt'])).toMatchObject({
    status: 2,
    err: expect.stringContaining('a.txt holds a refusal: 2303'),
  });
});

test('--undo gives the way back', async () => {
  expect((await change(current.replace('ns2.ex', 'ns3.ex'), '--undo')).out).toMatch(
    /Remove the name server ns3.*\n.*Add the name server ns2/,
  );
});

test.each([
  [current.replace('ns2.ex', 'ns3.ex').replace(/(?<=exDate>)\d{4}/, '2099'), 1, /b.xml:\d+:\d+: error: .*domain:renew/],
  [current.replace('</domain:ns>', ''), 1, /b.xml:\d+:\d+: error/],
  [
    practise('ietf').as('REG-A').ask('host:info', '<name>ns1.example.net</name>').text,
    1,
    /no info answer about a domain/,
  ],
  ['hello', 2, /holds no registry’s answer/],
])('what cannot be made gives no script: %#', async (wanted, status, message) => {
  expect(await change(wanted)).toEqual({ status, out: '', err: expect.stringMatching(message) });
});

test('a registry’s text stays text in the script', async () => {
  const hostile = current.replace('holder1', '{{$env HOME}}--&gt;?&gt;');
  const folder = folderWith({ 'a.xml': hostile, 'b.xml': current });
  const { out } = await epp(folder, ['change', 'a.xml', 'b.xml']);
  writeFileSync(join(folder, 'made.eppx'), out);
  const { status, out: sent } = await epp(folder, ['send', '--dry-run', 'made.eppx']);
  expect([status, sent.match(/<epp /g)?.length]).toEqual([0, 2]);
  expect(out.slice(out.indexOf('-->'))).not.toContain('$env');
});
