import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findingsIn } from '../support/checking';

const FOLDER = 'examples/mistakes';

// The file, the code of its one finding, and an edit that mends it as the README says.
const MISTAKES: [string, string, string | RegExp, string][] = [
  ['01-standard-new-customer.xml', 'xml/bare-ampersand', ' & ', ' &amp; '],
  ['02-standard-registration.xml', 'schema/order', /(<domain:registrant>.*)\s*(<domain:ns>[^]*<\/domain:ns>)/, '$2$1'],
  ['03-standard-name-server.xml', 'rule/ip-address', '>2001:', ' ip="v6">2001:'],
  ['04-nask-renewal.xml', 'schema/value', 'T09:30:00.0Z', ''],
  ['05-nask-registration.xml', 'rule/nask-domain-contact', /<domain:contact .*/, ''],
  ['06-nask-protection.xml', 'rule/nask-status', '<domain:status s="clientTransferProhibited"/>', ''],
  ['07-fred-name-servers.xml', 'rule/fred-nsset-size', /(<nsset:ns>\s*<nsset:name>)ns1([^]*:ns>)/, '$&$1ns2$2'],
  [
    '08-fred-new-servers.xml',
    'rule/fred-keyset-unlinked',
    '</domain:chg>',
    '<domain:keyset>KEYSET-1</domain:keyset>$&',
  ],
  ['09-fred-registration.xml', 'rule/fred-period-step', '>18<', '>24<'],
  ['10-ficora-leaving.xml', 'rule/ficora-transfer-key', '</domain:pw>', '!$&'],
  ['11-ficora-arriving.xml', 'rule/ficora-transfer-period', /<domain:period .*/, ''],
  ['12-ficora-registration.xml', 'rule/ficora-domain-name', 'leipäpuoti.fi', 'xn--leippuoti-y2a.fi'],
];
const FILES = MISTAKES.map(([file]) => file);

const read = (file: string) => readFileSync(join(FOLDER, file), 'utf8');
const codesIn = (text: string) => findingsIn(text).map(({ code }) => code);

test.each(MISTAKES)('%s has only %s, and nothing once it is mended', (file, code, fault, mend) => {
  expect(codesIn(read(file))).toEqual([code]);
  expect(codesIn(read(file).replace(fault, mend))).toEqual([]);
});

test('the table has every frame in the folder', () => {
  const frames = readdirSync(FOLDER).filter((name) => name.endsWith('.xml'));
  expect(frames.sort()).toEqual(FILES);
});

test('the README answers every frame', () => {
  expect(read('README.md').match(/(?<=\]\()[^)]+\.xml/g)).toEqual(FILES);
});
