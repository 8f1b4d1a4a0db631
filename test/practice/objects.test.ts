import { describe, expect, test } from 'vitest';
import { addMonths, wallTime } from '../../src/practice/core/clock';
import { practise } from './support';

const key = (value = 'New-key-123') => `<authInfo><pw>${value}</pw></authInfo>`;
const addr = '<addr><street>A &amp; B 1</street><city>Łódź</city><pc>00100</pc><cc>FI</cc></addr>';
const mail = '<email>new@example.com</email>';
const standard = {
  holder: 'holder1',
  key: key(),
  contact: `<id>new1</id><postalInfo type="loc"><name>Example</name>${addr}</postalInfo><voice x="1">+48.123456789</voice>${mail}${key()}`,
  codes: { taken: 2302, noHolder: 2303 },
};
const nask = { ...standard, zone: 'pl', codes: { taken: 2304, noHolder: 2303 } };
const REGISTRIES = {
  'nask-2.1': nask,
  'nask-2.0': nask,
  'nask-1.0': nask,
  ietf: { ...standard, zone: 'example' },
  fred: {
    zone: 'cz',
    holder: 'holder-1',
    key: '',
    contact: `<id>new1</id><postalInfo><name>Example</name>${addr}</postalInfo>${mail}<disclose flag="1"><vat/></disclose><vat>CZ1</vat><ident type="ico">1</ident>`,
    codes: { taken: 2302, noHolder: 2306 },
  },
  ficora: {
    ...standard,
    zone: 'fi',
    holder: 'C1000',
    contact: `<role>5</role><type>1</type><postalInfo type="loc"><isfinnish>1</isfinnish><org>Example Oy</org><registernumber>1234567-1</registernumber>${addr}</postalInfo><voice>+358401234567</voice>${mail}<legalemail>legal@example.com</legalemail><disclose flag="1"><email/></disclose>`,
  },
};
const DS = `<dsData><keyTag>1</keyTag><alg>13</alg><digestType>2</digestType><digest>${'AB'.repeat(32)}</digest></dsData>`;

function domain(id, { name = '', holder = '', years = 2, ns = '', authInfo = '' } = {}) {
  const registry = REGISTRIES[id];
  return (
    `<name>${name || `example.${registry.zone}`}</name><period unit="y">${years}</period>${ns}` +
    `<registrant>${holder || registry.holder}</registrant>${authInfo || registry.key}`
  );
}

describe.each(Object.entries(REGISTRIES))('%s', (id, { zone, contact, codes }) => {
  const availability = (answer, local) => answer.attributes(local, 'avail').map((a) => a === '1' || a === 'true');
  const names = ['EXAMPLE', 'taken', 'theirs', '-bad'].map((label) => `<name>${label}.${zone}</name>`);

  test('a new contact can hold a new domain, and both can be read back', () => {
    const { as, registry } = practise(id);
    const a = as('REG-A');
    const check = () => availability(a.ask('domain:check', names.slice(0, 3).join('')), 'name');
    expect(check()).toEqual([true, false, false]);
    registry.advance(370);
    const [holder] = a.ask('contact:create', contact).values('id');
    expect(availability(a.ask('contact:check', `<id>${holder}</id><id>free1</id>`), 'id')).toEqual([false, true]);
    const created = a.ask('domain:create', domain(id, { holder }));
    const yearOf = (local) => parseInt(created.values(local)[0]!);
    expect(yearOf('crDate')).toBeGreaterThanOrEqual(new Date().getUTCFullYear() + 1);
    expect(yearOf('exDate') - yearOf('crDate')).toBe(2);
    expect(check()).toEqual([false, false, false]);
    const info = a.ask('domain:info', names[0]);
    expect(['registrant', 'clID', 'exDate'].flatMap(info.values)).toEqual([
      holder,
      'REG-A',
      ...created.values('exDate'),
    ]);
    expect(['street', 'city'].flatMap(a.ask('contact:info', `<id>${holder}</id>`).values)).toEqual(['A & B 1', 'Łódź']);
  });

  test('a refused create changes nothing', () => {
    const a = practise(id).as('REG-A');
    expect(a.ask('domain:create', domain(id, { name: `Taken.${zone}` })).code).toBe(codes.taken);
    expect(a.ask('domain:create', domain(id, { holder: 'nobody' })).code).toBe(codes.noHolder);
    expect(a.ask('domain:create', domain(id, { years: 11 })).code).toBeGreaterThan(2000);
    expect(a.ask('domain:create', domain(id, { name: `-bad.${zone}` })).code).toBeGreaterThan(2000);
    expect(a.ask('domain:info', names[0]).code).toBe(2303);
    expect(a.ask('contact:info', '<id>nobody</id>').code).toBe(2303);
  });

  test('another registrar sees no authInfo and no e-mail address', () => {
    const { as } = practise(id);
    const [holder] = as('REG-A').ask('domain:info', names[1]).values('registrant');
    expect(as('REG-A').ask('contact:info', `<id>${holder}</id>`).text).toContain('@example.com');
    expect(as('REG-B').ask('contact:info', `<id>${holder}</id>`).text).not.toContain('@example.com');
    expect(as('REG-B').ask('domain:info', names[1]).text).not.toContain('Taken-key-1');
  });
});

test.each(['nask-2.1', 'nask-2.0', 'ietf', 'ficora'])('%s keeps name servers and DS records', (id) => {
  const a = practise(id).as('REG-A');
  const servers = ['ns1.example.net', 'ns2.example.net'];
  const each = (local) => servers.map((server) => `<${local}>${server}</${local}>`).join('');
  const ns = id.startsWith('nask') ? each('ns') : `<ns>${each('hostObj')}</ns>`;
  expect(a.ask('domain:create', domain(id, { ns }), ['secDNS:create', DS]).code).toBe(1000);
  const info = a.ask('domain:info', `<name>example.${REGISTRIES[id].zone}</name>`);
  expect(info.values(id.startsWith('nask') ? 'ns' : 'hostObj')).toEqual(servers);
  expect(info.values('digest')).toEqual(['AB'.repeat(32)]);
});

test.each(['nask-2.1', 'nask-2.0', 'nask-1.0'])('%s gives its diagnostic codes', (id) => {
  const { as } = practise(id);
  const a = as('REG-A');
  const reasonOf = (options) => a.ask('domain:create', domain(id, options)).values('reasonCode')[0];
  expect(reasonOf({ name: 'taken.pl' })).toBe('9076');
  expect(reasonOf({ holder: 'nobody' })).toBe('9011');
  expect(reasonOf({ authInfo: key('Theirs-key-1') })).toBe('9095');
  expect(a.ask('domain:create', domain(id, { authInfo: key('Theirs-key-1') })).text).not.toContain('Theirs-key-1');
  expect(a.ask('domain:check', '<name>taken.pl</name>').values('reason')).toEqual(['9076']);
  expect(a.ask('domain:info', '<name>theirs.pl</name>').code).toBe(id === 'nask-1.0' ? 2201 : 1000);
  expect(a.ask('domain:info', `<name>theirs.pl</name>${key()}`).values('reasonCode')).toEqual(['9002']);
  expect(a.ask('domain:info', `<name>theirs.pl</name>${key('Theirs-key-1')}`).values('clID')).toEqual(['REG-B']);
  expect(a.ask('contact:info', '<id>holder2</id>', ['extcon:info', key('Key-holder2')]).code).toBe(1000);
});

test('NASK 2.1 refuses an extension that the login did not list', () => {
  const a = practise('nask-2.1').as('REG-A', ['extcon']);
  expect(a.ask('domain:create', domain('nask-2.1'), ['secDNS:create', DS]).code).toBe(2103);
});

test('FRED copies the element at fault into extValue, and checks an authInfo that is given', () => {
  const a = practise('fred').as('REG-A');
  const answer = a.ask('domain:create', domain('fred', { ns: '<nsset>NONE</nsset>' }));
  expect([answer.code, ...['nsset', 'reason'].flatMap(answer.values)]).toEqual([
    2306,
    'NONE',
    'The nsset does not exist',
  ]);
  expect(a.ask('domain:check', '<name>-a.cz</name><name>a.com</name>').attributes('name', 'avail')).toEqual(['0', '0']);
  expect(a.ask('domain:info', '<name>theirs.cz</name><authInfo>wrong</authInfo>').code).toBe(2202);
  expect(a.ask('contact:info', '<id>HOLDER-2</id><authInfo>Key-HOLDER-2</authInfo>').values('email')).toHaveLength(1);
});

test('FRED registers an ENUM domain only with a validation date', () => {
  const a = practise('fred').as('REG-A');
  const name = '1.2.3.0.2.4.e164.arpa';
  const day = addMonths(new Date(), 2).toISOString().slice(0, 10);
  expect(a.ask('domain:create', domain('fred', { name })).code).toBe(2003);
  a.ask('domain:create', domain('fred', { name }), ['enumval:create', `<valExDate>${day}</valExDate>`]);
  expect(a.ask('domain:info', `<name>${name}</name>`).values('valExDate')).toEqual([day]);
});

test('Ficora wants a strong key and a holder, and sends a skeleton with 2303', () => {
  const a = practise('ficora').as('REG-A');
  expect(a.ask('domain:create', domain('ficora', { authInfo: key('weakweak') })).code).toBe(2005);
  expect(a.ask('domain:create', domain('ficora', { holder: 'C1001' })).code).toBe(2306);
  expect(a.ask('domain:info', '<name>example.fi</name>').values('exDate')).toEqual(['0001-01-01T00:00:00']);
});

test('dates keep to the month, and to summer time', () => {
  expect(addMonths(new Date('2028-02-29T10:00:00Z'), 12)).toEqual(new Date('2029-02-28T10:00:00Z'));
  const summer = wallTime(new Date('2030-07-01T23:00:00Z'), 'Europe/Prague');
  expect(summer).toEqual({ time: '2030-07-02T01:00:00', offset: '+02:00' });
});
