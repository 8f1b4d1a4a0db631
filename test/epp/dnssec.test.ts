import { createHash, generateKeyPairSync } from 'node:crypto';
import { expect, test } from 'vitest';
import { digestOfKey, keyFault, keyTagOf } from '../../src/epp/dnssec-keys';
import { findingsIn, fixed, objectCommand } from '../support/checking';
import { expectRule } from '../support/rules';

const BYTES = Buffer.alloc(32, 1);
const KEY = BYTES.toString('base64');
// 0x0101 + 0x030f + 16 × 0x0101
const TAG = 5152;
const DIGEST = createHash('sha256').update('\x01a\x07example\x00\x01\x01\x03\x0f').update(BYTES).digest('hex');
const fields = (prefix: string, values: Record<string, unknown>) =>
  Object.entries(values)
    .map(([local, value]) => `<${prefix}:${local}>${value}</${prefix}:${local}>`)
    .join('');
const key = (more = {}) =>
  fields('secDNS', { keyData: fields('secDNS', { flags: 257, protocol: 3, alg: 15, pubKey: KEY, ...more }) });
const ds = (more = {}, inner = '') =>
  fields('secDNS', {
    dsData: fields('secDNS', { keyTag: TAG, alg: 15, digestType: 2, digest: DIGEST, ...more }) + inner,
  });
const updating = (content: string, part = 'add', name = 'A.example') =>
  objectCommand(
    'ietf',
    'domain:update',
    `<domain:name>${name}</domain:name>`,
    `<secDNS:update><secDNS:${part}>${content}</secDNS:${part}></secDNS:update>`,
  );

test.each([
  ['rule/dnssec-algorithm', updating(ds({ alg: '«2»', digestType: '«13»' }))],
  ['rule/dnssec-algorithm', updating(ds({ alg: 2 }), 'rem')],
  ['rule/dnssec-key', updating(key({ alg: 13, pubKey: `«${KEY}»` }))],
  ['rule/dnssec-key', updating(key({ alg: 8, pubKey: `«${KEY}»` }))],
  ['rule/dnssec-key', updating(key())],
  ['rule/ds-matches-key', updating(ds({}, key()))],
  ['rule/ds-matches-key', updating(ds({ digest: `«${DIGEST}»` }, key()), 'add', 'b.example')],
  ['rule/ds-matches-key', updating(ds({ keyTag: '«1»', alg: '«13»' }, key()))],
])('%s underlines what is marked, and nothing else: %#', (code, marked) => void expectRule(code, 'ietf', marked));

test('a real RSA key has the right form', () => {
  const { n } = generateKeyPairSync('rsa', { modulusLength: 1024 }).publicKey.export({ format: 'jwk' });
  expect(
    keyFault({ alg: 8, key: Buffer.concat([Buffer.from([3, 1, 0, 1]), Buffer.from(n!, 'base64url')]) }),
  ).toBeUndefined();
});

test('a key tag wraps around, and a final dot makes no other digest', () => {
  const full = { flags: 257, protocol: 3, alg: 15, key: Buffer.alloc(32, 255) };
  expect(keyTagOf(full)).toBe(0x0410);
  expect(digestOfKey('a.example.', { ...full, key: BYTES }, 2)).toBe(DIGEST.toUpperCase());
});

const DS_LINE = `a.example. 3600 IN DS ${TAG} 15 2 ${DIGEST.slice(0, 56)} ${DIGEST.slice(56)}`;
const KEY_LINES = `a.example. IN DNSKEY 257 3 15 (\n  ${KEY.slice(0, 20)}\n  ${KEY.slice(20)} ) ; KSK; alg = ED25519`;
const packed = (text: string) => text.replace(/>\s+</g, '><');

test.each([
  [`\n${DS_LINE}\n${DS_LINE}\n`, ds() + ds()],
  [ds() + DS_LINE, ds() + ds()],
  [`<secDNS:dsData>${DS_LINE}</secDNS:dsData>`, ds()],
  [ds({ keyTag: 1, digest: DS_LINE }), ds()],
  [KEY_LINES, key()],
])('a pasted record becomes elements: %#', (pasted, wanted) => {
  expect(packed(fixed(updating(pasted), /^Turn the/, 'ietf'))).toBe(updating(wanted));
});

test('at FRED a pasted key becomes a dnskey', () => {
  const adding = (content: string) =>
    objectCommand('fred', 'keyset:update', `<keyset:id>KEYS-1</keyset:id><keyset:add>${content}</keyset:add>`);
  expect(findingsIn(fixed(adding(KEY_LINES), /^Turn the/, 'fred'), 'fred')).toEqual([]);
});
