import { expect, test } from 'vitest';
import { command, dialect, findingsIn, fixed, frame, objectCommand } from '../../support/checking';
import { expectRule } from '../../support/rules';

const ID = 'nask-2.1';
const object = (name: string, content: string, extension = '') => objectCommand(ID, name, content, extension);
const tag = (name: string, content = '') => `<${name}>${content}</${name.replace(/[«»]| .*/g, '')}>`;
const NAME = tag('domain:name', 'a.pl');
const key = (prefix: string) => tag(`${prefix}:authInfo`, tag(`${prefix}:pw`, 'Example-key-1'));
const HOLDER = tag('domain:registrant', 'abc') + key('domain');
const create = (middle = '', extension = '', name = 'a.pl') =>
  object('domain:create', tag('domain:name', name) + middle + HOLDER, extension);
const update = (content: string) => object('domain:update', NAME + content);
const add = (content: string) => update(tag('domain:add', content));
const ns = (count: number) => Array.from({ length: count }, (_, n) => tag('domain:ns', `ns${n}.a.pl`)).join('');
const future = (name: string, years: string) =>
  object(
    'future:create',
    tag('future:name', name) + tag('future:period unit="y"', years) + tag('future:registrant', 'abc') + key('future'),
  );
const renew = (period: string, extension: string) =>
  object('domain:renew', NAME + tag('domain:curExpDate', '2030-01-01') + period, tag('extdom:renew', extension));
const years = (count: string) => tag('domain:period unit="y"', count);
const report = (content: string) => frame(ID, tag('extension', tag('extreport:report', content)));
const transfer = (op: string) => command(ID, tag(`transfer op="${op}"`, tag('domain:transfer', NAME + key('domain'))));
const ds = (name = 'secDNS:dsData') =>
  tag(
    name,
    tag('secDNS:keyTag', '1') +
      tag('secDNS:alg', '13') +
      tag('secDNS:digestType', '2') +
      tag('secDNS:digest', 'ab'.repeat(32)),
  );
const postal = (type: string) =>
  tag(
    `contact:postalInfo type="${type}"`,
    tag('contact:name', 'Example Holder') +
      tag(
        'contact:addr',
        tag('contact:street', 'A 1') + tag('contact:city', 'B') + tag('contact:pc', '00-001') + tag('contact:cc', 'PL'),
      ),
  );
const contact = (change: string, extension = '') =>
  object('contact:update', tag('contact:id', 'abc') + (change && tag('contact:chg', change)), extension);
const individual = (name: string) => tag('extcon:update', tag(name, 'true'));
const login = (id: string, password = '', uri = dialect(id).namespaces.domain) =>
  command(
    id,
    tag(
      'login',
      `<clID>abc</clID><pw>example</pw>${password && tag('newPW', password)}<options><version>1.0</version><lang>en</lang></options>` +
        tag(
          'svcs',
          tag('objURI', uri) +
            tag(
              'svcExtension',
              ['extcon', 'extdom', 'extfut', 'secDNS']
                .map((name) => tag('extURI', dialect(id).namespaces[name] ?? 'urn:x'))
                .join(''),
            ),
        ),
    ),
  );
const futureTransfer = (period: string) =>
  object('future:transfer', tag('future:name', 'a.pl') + period + key('future'));
const host = (content: string) => object('host:update', tag('host:name', 'ns.a.pl') + content);

const CASES = [
  ['domain-name', create('', '', '«ab--c.pl»'), create('', '', 'a--bc.pl')],
  ['domain-name', create('', '', '«xn--a-btb.pl»'), create('', '', 'xn--w-uga1v8h.pl')],
  ['zone', create('', '', '«a.example»'), create('', '', 'a.waw.pl')],
  ['reserved-name', create('', '', '«www.pl»'), create('', '', 'www1.pl')],
  ['future-enum', future('«1.8.4.e164.arpa»', '3'), future('a.pl', '3')],
  ['book', create('', tag('extdom:create', '<«extdom:book»/>')), create()],
  ['domain-contact', add(ns(1) + tag('«domain:contact» type="tech"', 'abc')), add(ns(1))],
  ['status', add('<domain:status s="«clientTransferProhibited»"/>'), add('<domain:status s="clientHold"/>')],
  ['status', add('<domain:status s="«serverHold»"/>'), add('<domain:status s="clientRenewProhibited"/>')],
  [
    'host-rename',
    host(tag('«host:chg»', tag('host:name', 'b.a.pl'))),
    host(tag('host:add', tag('host:addr', '192.0.2.1'))),
  ],
  [
    'empty-update',
    command(ID, tag('update', tag('«domain:update»', `${NAME}<domain:chg/>`))),
    contact('', individual('extcon:individual')),
  ],
  ['report-argument', report('<«extreport:getData»/>'), report('<extreport:host/>')],
  [
    'report-argument',
    report(tag('extreport:prepaid', '<«extreport:payment»/>')),
    report(tag('extreport:prepaid', tag('extreport:payment', tag('extreport:accountType', 'enum')))),
  ],
  ['period', create(years('«11»')), create(years('10'))],
  ['period', future('a.pl', '«1»'), future('a.pl', '3')],
  ['period', renew(years('«2»'), '<extdom:reactivate/>'), renew(years('1'), '<extdom:reactivate/>')],
  [
    'renew-to-date',
    renew('', tag('extdom:renewToDate', '«2031-01-02»')),
    renew('', tag('extdom:renewToDate', '2031-01-01')),
  ],
  ['future-transfer-period', futureTransfer(tag('«future:period» unit="y"', '3')), futureTransfer('')],
  ['name-server-count', create(tag('«domain:ns»', 'ns.a.pl')), create(ns(2))],
  ['name-server-count', create(ns(9) + tag('«domain:ns»', 'ns.a.pl')), create(ns(9))],
  ['name-server-repeated', create(ns(2) + tag('domain:ns', '«NS0.a.pl»')), create(ns(3))],
  ['registrant', command(ID, tag('create', tag('«domain:create»', NAME + key('domain')))), create()],
  [
    'ds-count',
    create('', tag('secDNS:create', ds().repeat(6) + ds('«secDNS:dsData»'))),
    create('', tag('secDNS:create', ds().repeat(6))),
  ],
  [
    'individual-alone',
    contact(postal('loc'), individual('«extcon:individual»')),
    contact('', individual('extcon:individual')),
  ],
  ['postal-type', contact(postal('«int»')), contact(postal('loc'))],
  ['transfer-operation', transfer('«approve»'), transfer('cancel')],
  ['new-password', login(ID, `«${'x'.repeat(19)}»`), login(ID, 'x'.repeat(20))],
  ['login-extensions', login(ID, '', `«${dialect('nask-2.0').namespaces.domain}»`), login(ID)],
  ['padded-value', create('', '', ' «a.pl» '), create()],
];

test.each(CASES)('rule/nask-%s', (code, caught, passed) => {
  expectRule(`rule/nask-${code}`, ID, caught);
  expect(findingsIn(passed, ID)).toEqual([]);
});

test.each([
  ['book', /paid registration/],
  ['domain-contact', /Remove/],
  ['name-server-repeated', /Remove/],
  ['future-transfer-period', /Remove/],
  ['individual-alone', /Remove/],
  ['postal-type', /loc/],
  ['login-extensions', /Change/],
  ['padded-value', /blank/],
  ['report-argument', /account/],
])('the fix of %s leaves a clean frame', (code, title) => {
  const text =
    CASES.filter(([name]) => name === code)
      .at(-1)?.[1]
      ?.replace(/[«»]/g, '') ?? '';
  expect(findingsIn(fixed(text, title, ID), ID)).toEqual([]);
});

const booking = (id: string, book = '<extdom:book/>') =>
  objectCommand(id, 'domain:create', NAME + HOLDER, tag('extdom:create', book));

test('what 2.0 withdrew is a warning there, and fine in 1.0', () => {
  expectRule('rule/nask-withdrawn', 'nask-2.0', booking('nask-2.0', '<«extdom:taste»/>'), { severity: 'warning' });
  expectRule('rule/nask-withdrawn', 'nask-1.0', booking('nask-1.0'));
});

test.each(['nask-1.0', 'nask-2.0'])('a %s reservation moves to 2.1, and the title says what that costs', (id) => {
  const text = booking(id, `${tag('extdom:reason', 'Mine')}<extdom:book/>`);
  expectRule('rule/nask-retired', id, text.replace('<epp', '<«epp»'), { severity: 'info' });
  expect(fixed(text, /paid registration; drops `extdom:reason` and `extdom:book`/, id)).toBe(create());
});

test('moving rewrites login URIs, schemaLocation and the directive', () => {
  const dressed = (version: string) =>
    `<?epp dialect name="nask-${version}"?>` +
    login(`nask-${version}`).replace(
      '<epp',
      `<epp xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="${dialect(`nask-${version}`).namespaces.epp}\n epp-${version}.xsd"`,
    );
  expect(fixed(dressed('2.0'), /Move.*directive/)).toBe(dressed('2.1'));
});

test('a contact transfer has nowhere to move to', () => {
  const text = objectCommand('nask-1.0', 'contact:transfer', tag('contact:id', 'abc') + key('contact'));
  expect(findingsIn(text, 'nask-1.0').map((finding) => finding.fixes?.())).toEqual([[]]);
});
