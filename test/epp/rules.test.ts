import { expect, test } from 'vitest';
import { command, findingsIn, fixed, objectCommand } from '../support/checking';
import { login } from '../support/frames';
import { expectRule } from '../support/rules';

const object = (name: string, content: string, extension = '') => objectCommand('ietf', name, content, extension);
const NAME = '<domain:name>a.example</domain:name>';
const host = (rest: string, name = 'ns.a.example') => object('host:create', `<host:name>${name}</host:name>${rest}`);
const signed = (data: string) =>
  object('domain:update', NAME, `<secDNS:update><secDNS:add>${data}</secDNS:add></secDNS:update>`);
const ds = (digest: string) =>
  signed(
    `<secDNS:dsData><secDNS:keyTag>1</secDNS:keyTag><secDNS:alg>13</secDNS:alg><secDNS:digestType>2</secDNS:digestType><secDNS:digest>${digest}</secDNS:digest></secDNS:dsData>`,
  );
const key = (protocol: string) =>
  signed(
    `<secDNS:keyData><secDNS:flags>257</secDNS:flags><secDNS:protocol>${protocol}</secDNS:protocol><secDNS:alg>13</secDNS:alg><secDNS:pubKey>${'A'.repeat(86)}==</secDNS:pubKey></secDNS:keyData>`,
  );
const status = (s: string) => object('domain:update', `${NAME}<domain:add><domain:status s="${s}"/></domain:add>`);
const postal = (type: string, name: string) =>
  `<contact:postalInfo type="${type}"><contact:name>${name}</contact:name></contact:postalInfo>`;
const contact = (forms: string) =>
  object('contact:update', `<contact:id>abc</contact:id><contact:chg>${forms}</contact:chg>`);

test.each([
  ['verb-object', command('ietf', `<check><«domain:info»>${NAME}</domain:info></check>`), object('domain:info', NAME)],
  [
    'extension-command',
    object('domain:info', NAME, '<«secDNS:update»/>'),
    object('domain:update', NAME, '<secDNS:update/>'),
  ],
  ['ip-address', host('<«host:addr»>2001:db8::1</host:addr>'), host('<host:addr ip="v6">2001:db8::1</host:addr>')],
  ['ip-address', host('<host:addr>«192.0.2.256»</host:addr>'), host('<host:addr>192.0.2.255</host:addr>')],
  ['ds-digest-length', ds(`«${'ab'.repeat(20)}»`), ds('ab'.repeat(32))],
  ['key-protocol', key('«2»'), key('3')],
  ['host-name', host('', '«ns-.a.example»'), host('', 'NS-1.xn--bcher-kva.example')],
  ['login-placeholder', login('REG-A', '«[LOGIN-SECURITY]»'), login('REG-A', 'plain-pass')],
  ['poll-ack-id', command('ietf', '<«poll» op="ack"/>'), command('ietf', '<poll op="ack" msgID="1"/>')],
  [
    'ietf-domain-name',
    object('domain:info', '<domain:name>«bücher.example»</domain:name>'),
    object('domain:info', NAME),
  ],
  ['ietf-empty-update', command('ietf', `<update><«domain:update»>${NAME}</domain:update></update>`), key('3')],
  ['ietf-server-status', status('«serverHold»'), status('clientHold')],
  [
    'ietf-transfer-auth-info',
    command('ietf', `<transfer op="request"><«domain:transfer»>${NAME}</domain:transfer></transfer>`),
    command('ietf', `<transfer op="query"><domain:transfer>${NAME}</domain:transfer></transfer>`),
  ],
  [
    'ietf-postal-types',
    contact(postal('loc', 'A') + postal('«loc»', 'A')),
    contact(postal('loc', 'A') + postal('int', 'A')),
  ],
  ['ietf-postal-ascii', contact(postal('int', '«Ä»')), contact(postal('loc', 'Ä'))],
])('rule/%s', (code, caught, passed) => {
  expectRule(`rule/${code}`, 'ietf', caught);
  expectRule(`rule/${code}`, 'ietf', passed);
});

test.each([
  [/Set ip/, host('<host:addr>2001:db8::1</host:addr>')],
  [/Set ip/, host('<host:addr ip="v6">192.0.2.1</host:addr>')],
  [/protocol/, key('2')],
  [/punycode/, host('', 'ns.bücher.example')],
  [/Remove/, object('domain:info', NAME, '<secDNS:update/>')],
])('the fix %s leaves a clean frame', (title, text) => {
  expect(findingsIn(fixed(text, title, 'ietf'), 'ietf')).toEqual([]);
});
