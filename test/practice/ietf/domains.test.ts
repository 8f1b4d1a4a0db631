import { expect, test } from 'vitest';
import { practise } from '../support';
import { fixTheDate, key, name, ns, start, status, years } from './support';

fixTheDate();

const ds = (keyTag, digest = 'AB'.repeat(32)) =>
  `<dsData><keyTag>${keyTag}</keyTag><alg>13</alg><digestType>2</digestType><digest>${digest}</digest></dsData>`;
const glue = (host, addr = '') => `<ns><hostAttr><hostName>${host}</hostName>${addr}</hostAttr></ns>`;
const KEY_DATA = '<keyData><flags>257</flags><protocol>3</protocol><alg>13</alg><pubKey>AAAA</pubKey></keyData>';

test.each([
  ['a missing host', ns('ns9.example.net'), 2303],
  ['a host given twice', ns('ns1.example.net', 'NS1.example.net'), 2306],
  ['missing glue', glue('ns1.new.example'), 2003],
  ['a missing contact', '<contact type="tech">nobody</contact>', 2303],
  ['a contact without a type', '<contact>tech1</contact>', 2003],
  ['eleven years', years(11), 2004],
])('a create with %s is refused and costs nothing', (_what, body, code) => {
  const { a } = start();
  expect(a.code('domain:create', name('new') + body + key('Key-1234'))).toBe(code);
  expect([a.info('new').code, a.credit()]).toEqual([2303, 10_000]);
});

test('an update changes everything that it names, or nothing', () => {
  const { a, b } = start();
  const add = `<add>${ns('ns3.example.net')}<contact type="admin">admin1</contact><status s="clientHold"/></add>`;
  const update = (registrant) =>
    `${name('taken')}${add}<rem>${ns('NS1.example.net')}</rem><chg><registrant>${registrant}</registrant>${key('Fresh-key')}</chg>`;
  const shown = () => ['hostObj', 'contact', 'registrant', 'pw', 'upID'].flatMap(a.info('taken').values);
  const before = shown();
  expect([a.code('domain:update', update('nobody')), b.code('domain:update', update('tech1'))]).toEqual([2303, 2201]);
  expect([shown(), a.statuses('taken')]).toEqual([before, ['ok']]);
  expect(a.code('domain:update', update('tech1'))).toBe(1000);
  expect(shown()).toEqual(['ns2.example.net', 'ns3.example.net', 'admin1', 'tech1', 'Fresh-key', 'REG-A']);
  expect(a.code('domain:update', update('tech1'))).toBe(2306);
  expect(a.code('domain:update', `${name('taken')}<add>${glue('ns.example.org')}</add>`)).toBe(2306);
  const strip = `<rem>${ns('ns2.example.net', 'ns3.example.net')}</rem><chg><registrant/><authInfo><null/></authInfo></chg>`;
  expect(a.code('domain:update', name('taken') + strip)).toBe(1000);
  expect([shown(), a.statuses('taken')]).toEqual([
    ['admin1', 'REG-A'],
    ['clientHold', 'inactive'],
  ]);
  expect(b.code('domain:info', name('taken') + key(''))).toBe(2202);
});

test('each client prohibition holds until it is removed', () => {
  const { a, b } = start();
  const attempts = {
    Update: () => a.code('domain:update', `${name('spare')}<chg>${key('Spare-key-1')}</chg>`),
    Renew: () => a.code('domain:renew', `${name('spare')}<curExpDate>${a.expiry('spare')}</curExpDate>`),
    Transfer: () => b.transfer('request', name('spare') + key('Spare-key-1')).code,
    Delete: () => a.code('domain:delete', name('spare')),
  };
  for (const [operation, attempt] of Object.entries(attempts)) {
    a.ask('domain:update', name('spare') + status('add', `client${operation}Prohibited`));
    expect(attempt()).toBe(2304);
    a.ask('domain:update', name('spare') + status('rem', `client${operation}Prohibited`));
    expect(attempt()).toBeLessThan(2000);
    b.transfer('cancel', name('spare'));
  }
});

test('a renewal needs the right date, room below ten years, and credit', () => {
  const { a, act } = start();
  a.ask('domain:create', name('new') + key('Key-1234'));
  const renew = (day, count) => a.code('domain:renew', `${name('new')}<curExpDate>${day}</curExpDate>${years(count)}`);
  expect([renew('2031-03-11', 1), renew('2031-03-10', 10), renew('2031-03-10Z', 2), renew('2031-03-10', 2)]).toEqual([
    2306, 2306, 1000, 2306,
  ]);
  expect([a.expiry('new'), a.credit(), a.statuses('new')]).toEqual([
    '2033-03-10',
    9964,
    ['inactive', 'addPeriod', 'renewPeriod'],
  ]);
  act('credit', { amount: '11.99' });
  expect([renew('2033-03-10', 1), a.code('domain:create', name('other') + key('Key-1234'))]).toEqual([2104, 2104]);
  expect([a.expiry('new'), a.info('other').code]).toEqual(['2033-03-10', 2303]);
});

test('info shows the hosts that were asked for, and opens to a contact’s key with its roid', () => {
  const { a, b } = start();
  const counts = ['all', 'del', 'sub', 'none'].map((hosts) => {
    const { values } = a.ask('domain:info', `<name hosts="${hosts}">taken.example</name>`);
    return `${values('hostObj').length}+${values('host').length}`;
  });
  expect(counts).toEqual(['2+1', '2+0', '0+1', '0+0']);
  const [roid] = a.ask('contact:info', '<id>holder1</id>').values('roid');
  const byContact = key('Key-holder1').replace('<pw>', `<pw roid="${roid}">`);
  expect(b.ask('domain:info', name('taken') + byContact).values('registrant')).toEqual(['holder1']);
  expect(b.code('domain:info', name('taken') + key('Key-holder1'))).toBe(2202);
});

test('DS records are removed before others are added', () => {
  const { a } = start();
  const update = (body) => a.code('domain:update', name('signed'), ['secDNS:update', body]);
  const shown = () => ['maxSigLife', 'keyTag'].flatMap(a.info('signed').values);
  const nine = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((keyTag) => ds(keyTag)).join('');
  const refused = [
    `<rem>${ds(12345)}</rem>`,
    `<add>${ds(1)}${ds(1)}</add>`,
    `<add>${KEY_DATA}</add>`,
    `<add>${nine}</add>`,
    '',
  ];
  expect(refused.map(update)).toEqual([2306, 2306, 2306, 2306, 2003]);
  update(`<rem><all>false</all></rem><add>${ds(1)}</add><chg><maxSigLife>600</maxSigLife></chg>`);
  expect(shown()).toEqual(['600', '12345', '1']);
  update(`<rem>${ds(1, 'ab'.repeat(32))}</rem>`);
  expect(shown()).toEqual(['600', '12345']);
  update(`<rem><all>true</all></rem><add>${ds(2)}</add>`);
  expect(shown()).toEqual(['600', '2']);
  update('<rem><all>1</all></rem>');
  expect(shown()).toEqual([]);
});

test('key data can replace DS records, but not join them', () => {
  const { a } = start();
  const update = (body) => a.code('domain:update', name('signed'), ['secDNS:update', body]);
  const shown = () => ['keyTag', 'pubKey'].flatMap(a.info('signed').values);
  expect([update(`<rem><all>true</all></rem><add>${KEY_DATA}</add>`), update(`<add>${ds(1)}</add>`)]).toEqual([
    1000, 2306,
  ]);
  expect(shown()).toEqual(['AAAA']);
  expect([update(`<rem>${KEY_DATA.replace('AAAA', 'AA AA')}</rem>`), shown()]).toEqual([1000, []]);
});

test('info leaves out the extensions that the login did not list', () => {
  const a = practise('ietf').as('REG-A', ['rgp']);
  expect(a.ask('domain:info', name('signed')).values('keyTag')).toEqual([]);
  expect(a.ask('domain:info', name('deleted')).attributes('rgpStatus', 's')).toEqual(['redemptionPeriod']);
});
