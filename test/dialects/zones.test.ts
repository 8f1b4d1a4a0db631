import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findingsIn, fixed, objectCommand } from '../support/checking';
import { epp } from '../support/epp';

const asking = (id: string, name: string) => objectCommand(id, 'domain:info', `<domain:name>${name}</domain:name>`);
const server = (name: string, address = '') =>
  `<nsset:ns><nsset:name>${name}</nsset:name>${address && `<nsset:addr>${address}</nsset:addr>`}</nsset:ns>`;
const nsset = (servers: string) =>
  objectCommand('fred', 'nsset:create', `<nsset:id>NS-1</nsset:id>${servers}<nsset:tech>C-1</nsset:tech>`);
const codesIn = (text: string, zones?: string[]) =>
  findingsIn(text, undefined, { profile: 'p', profiles: [{ name: 'p', zones }] }).map(({ code }) => code);

test.each(['a.pl', 'a.COM.pl', 'a.waw.pl', 'a.kazimierz-dolny.pl'])('%s is in a zone of NASK’s', (name) => {
  expect(codesIn(asking('nask-2.1', name))).toEqual([]);
});

test.each(['a.nosuchzone.pl', 'a.krakow.pl', 'a.gov.pl', 'a.b.com.pl'])('%s is not', (name) => {
  expect(codesIn(asking('nask-2.1', name))).toEqual(['rule/nask-zone']);
});

test.each([
  ['cmo', 'com'],
  ['warszwa', 'warszawa'],
  ['orgg', 'org'],
])('the zone %s.pl is mended to %s.pl', (typed, meant) => {
  expect(fixed(asking('nask-2.1', `a.${typed}.pl`), /^Change to/)).toBe(asking('nask-2.1', `a.${meant}.pl`));
});

test('a profile’s zones replace what is assumed', () => {
  const zones = ['.MK', 'мкд', 'example'];
  expect(codesIn(asking('fred', 'a.cz'), zones)).toEqual(['rule/profile-zone']);
  expect(codesIn(asking('fred', 'a.xn--d1alf'), zones)).toEqual([]);
  expect(codesIn(nsset(server('ns.a.cz') + server('ns.a.example', '185.1.2.3')), zones)).toEqual([]);
  expect(codesIn(nsset(server('ns.a.mk') + server('ns.a.cz', '185.1.2.3')), zones)).toEqual([
    'rule/fred-glue-missing',
    'rule/fred-glue-outside-zone',
  ]);
});

test('the zones come from the configuration', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'epp-zones-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const mk = { dialect: 'fred', url: 'tls://127.0.0.1:1', clientId: 'REG-A', zones: ['mk'] };
  writeFileSync(join(folder, 'epp.config.json'), JSON.stringify({ defaultProfile: 'mk', profiles: { mk } }));
  writeFileSync(join(folder, 'a.xml'), asking('fred', 'a.cz'));
  expect((await epp(folder, ['check', 'a.xml'])).out).toContain('rule/profile-zone');
});
