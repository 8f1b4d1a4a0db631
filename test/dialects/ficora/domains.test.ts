import { expect, test } from 'vitest';
import { applyEdits } from '../../../src/text/finding';
import { command, dialect, findingsIn, fixed, objectCommand } from '../../support/checking';
import { expectRule } from '../../support/rules';

const prefixed = (prefix, markup) => markup.replace(/<(\/?«?)(?=\w+[ />»])/g, `<$1${prefix}:`);
const on = (name, content, extension = '') =>
  objectCommand('ficora', name, prefixed(name.split(':')[0], content), extension);
const NAME = '<name>esimerkki.fi</name>';
const key = (value) => `<authInfo><pw>${value}</pw></authInfo>`;
const ns = (count, tag = 'ns') =>
  `<${tag}>${Array.from({ length: count }, (_, n) => `<hostObj>ns${n}.example.net</hostObj>`).join('')}</ns>`;
const create = ({ name = 'esimerkki.fi', servers = '', rest = '' }) =>
  on('domain:create', `<name>${name}</name><period unit="y">1</period>${servers}<registrant>C1</registrant>${rest}`);
const update = (content, extension = '') => on('domain:update', NAME + content, extension);
const lock = (type, content, tag = 'registrylock') => `<${tag} type="${type}">${content}</registrylock>`;
const chg = (content) => update(`<chg>${content}</chg>`);
const SMS = '<smsnumber>+358401234567</smsnumber>';
const ADDR = '<addr>192.0.2.1</addr>';
const schedule = (date) =>
  on('domain:delete', NAME, prefixed('domain-ext', `<delete><schedule><delDate>${date}</delDate></schedule></delete>`));
const login = (language, services, tag = 'login') =>
  command(
    'ficora',
    `<${tag}><clID>REG-A</clID><pw>Secret-123</pw><options><version>1.0</version><lang>${language}</lang></options>${services}</login>`,
  );
const DOMAIN = dialect('ficora').namespaces.domain;
const onRoot = (tag) =>
  `<epp xmlns="urn:ietf:params:xml:ns:epp-1.0" xmlns:d="${DOMAIN}"><command><info><${tag}><d:name>esimerkki.fi</d:name></d:info></info></command></epp>`;
const NO_DS = prefixed('secDNS', '<update><rem><all>true</all></rem></update>');

const CASES = {
  'namespace-on-object': [onRoot('«d:info»'), on('domain:info', NAME)],
  'usual-prefix': [onRoot('«d:info»'), on('domain:info', NAME)],
  'login-services': [
    login('en', '', '«login»'),
    login('en', '<svcs><objURI>«urn:x»</objURI></svcs>'),
    login(
      'en',
      `<svcs>${['domain', 'host', 'contact'].map((o) => `<objURI>${dialect('ficora').namespaces[o]}</objURI>`).join('')}</svcs>`,
    ),
  ],
  'login-language': [login('«fi»', ''), login('en', '')],
  'domain-name': [
    '«www.ab.fi»',
    '«a.fi»',
    '«ab.com»',
    '«-ab.fi»',
    '«ab--c.fi»',
    '«ää.fi»',
    '«xn--mller-kva.fi»',
    `«${'a'.repeat(64)}.fi»`,
    `${'a'.repeat(63)}.fi`,
    'AB.FI',
    'a--b.fi',
    'xn--kknen-fraa0m.fi',
    '{{name}}',
  ].map((name) => create({ name })),
  'transfer-key': [
    ...['«Abc-123»', '«abcd-1234»', '«Abcd1234»', '«Abcd-123?»', 'Abcd-123', '{{key}}'].map((value) =>
      create({ rest: key(value) }),
    ),
    update(`<rem>${key('x')}</rem>`),
  ],
  'one-operation': [
    update(`<add>${ns(1, '«ns»')}</add><chg>${key('Abcd-123')}</chg>`),
    update(`<add>${ns(1)}</add><rem>${ns(1)}</rem><chg/>`),
    chg('<registrant>C1</registrant><authInfo><pwregistranttransfer>k</pwregistranttransfer></authInfo>'),
  ],
  'empty-update': [update('<add/>').replace('<domain:update', '<«domain:update»'), update('', NO_DS)],
  'holder-key': [
    chg('<«registrant»>C1</registrant>'),
    chg('<authInfo><pwregistranttransfer>«k»</pwregistranttransfer></authInfo>'),
    chg('<registrant>C1</registrant><authInfo><pwregistranttransfer/></authInfo>'),
  ],
  'registry-lock': [
    lock('activate', SMS, '«registrylock»'),
    lock('activate', SMS + SMS),
    lock('activate', `${SMS}<smsnumber>«040»</smsnumber>`),
    lock('requestkey', '<numbertosend>«4»</numbertosend>'),
    lock('requestkey', '<numbertosend>3</numbertosend>'),
    lock('deactivate', SMS, '«registrylock»'),
    lock('deactivate', '<numbertosend>9</numbertosend><authkey>k</authkey>'),
  ].map(chg),
  'delete-date': ['«2030-06-15T11:00:00Z»', '2031-06-15T12:00:00Z', '«2031-06-15T12:00:01Z»'].map(schedule),
  'name-server-count': [ns(1, '«ns»'), ns(2), ns(10), ns(11, '«ns»')].map((servers) => create({ servers })),
  'host-addresses': [
    '<name>«ns.ab.fi»</name>',
    '<name>ns.example.net</name>',
    `<name>ns.ab.fi</name>${ADDR.repeat(10)}`,
    `<name>ns.ab.fi</name>${ADDR.repeat(10)}<«addr»>192.0.2.2</addr>`,
  ].map((content) => on('host:create', content)),
  'status-unsupported': [update('<add><«status» s="clientHold"/></add>'), update(`<add>${ns(1)}</add>`)],
  'host-rename': [`<«chg»>${NAME}</chg>`, '<chg/>'].map((change) => on('host:update', NAME + change)),
  'transfer-period': ['<«period» unit="y">1</period>', ''].map((period) =>
    on('domain:transfer', NAME + period + key('Abcd-123')),
  ),
  'hostattr-placement': ['<«hostAttr»><hostName>a.example</hostName></hostAttr>', ns(2)].map((servers) =>
    on('domain:transfer', NAME + key('Abcd-123') + servers),
  ),
  ignored: [
    update('', prefixed('secDNS', '<update urgent="«1»"><chg><«maxSigLife»>9</maxSigLife></chg></update>')),
    update('', NO_DS),
  ],
  'domain-contact-type': ['«admin»', 'tech'].map((type) => create({ rest: `<contact type="${type}">C2</contact>` })),
};

test.each(Object.entries(CASES))('%s', (code, frames) => {
  for (const frame of frames) expectRule(`rule/ficora-${code}`, 'ficora', frame);
});

test.each([
  [create({ name: 'ääkkönen.fi' }), /punycode/],
  [create({ name: 'www.esimerkki.fi' }), /Change to/],
  [create({ rest: key('weak') }), /strong key/],
  [onRoot('d:info').replace(/\bd(?=[:=])/g, 'domain'), /Declare the namespace/],
])('a fix leaves the frame clean: %#', (frame, title) => {
  expect(findingsIn(fixed(frame, title, 'ficora'), 'ficora')).toEqual([]);
});

test.each([
  ['activate', SMS + SMS, '<clTRID>id1</clTRID>', ['pw', 'ns', 'all', 'registrylock']],
  ['deactivate', '<authkey>k</authkey>', '', ['registrylock', 'pw', 'ns', 'all']],
])('an update with %s splits into clean frames', (type, content, id, order) => {
  const text = update(`<add>${ns(2)}</add><chg>${key('Abcd-123')}${lock(type, content)}</chg>`, NO_DS).replace(
    '</command>',
    `${id}$&`,
  );
  const [finding] = findingsIn(text, 'ficora');
  const [fix] = finding.fixes();
  const script = applyEdits(text, fix.edits);
  expect(finding.message).toContain('here the registry lock');
  expect(fix.opensAsScript).toBe(true);
  expect(findingsIn(script, 'ficora', {}, 'script')).toEqual([]);
  expect(script.match(/(?<=<\w+:)(?:pw|ns|all|registrylock)\b/g)).toEqual(order);
  expect(new Set(script.match(/<clTRID>[^<]+/g)).size).toBe(4);
});

test('a date beside a cancel can be removed', () => {
  const frame = schedule('2030-07-01T00:00:00Z').replace('</domain-ext:delete>', '<domain-ext:cancel/>$&');
  expect(fixed(frame, /Remove .*schedule/, 'ficora')).not.toContain('delDate');
});
