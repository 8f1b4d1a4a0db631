import { expect, test } from 'vitest';
import { ficora, fixTheDate, name, ns, PERSON, postal } from './support';

fixTheDate();

const COMPANY = '<org>Example Holder Oy</org><registernumber>1234567-1</registernumber>';
const DISCLOSE = '<disclose flag="1"><email/></disclose>';
const addr = (address) => `<addr>${address}</addr>`;

test('a contact update repeats who it is, changes what it gives, and clears what is empty', () => {
  const a = ficora().as('REG-A');
  const update = (id, type, body) =>
    a.ask('contact:update', `<id>${id}</id><chg><type>${type}</type>${body}</chg>`).code;
  const info = (id) => a.ask('contact:info', `<id>${id}</id>`);
  const before = info('C1000').values('city');
  expect([
    update('C1000', 1, '<email>x@example.com</email>'),
    update('C1000', 1, postal('<org>Example Holder Oy</org>')),
    update('C1000', 1, `${postal(COMPANY)}<legalemail/>`),
    update('C1000', 1, postal(COMPANY.replace('1234567-1', '7654321-2'))),
    update('C1000', 2, postal(COMPANY)),
    update('C1001', 0, postal(PERSON)),
    update('C2000', 1, postal(COMPANY)),
  ]).toEqual([2003, 2003, 2003, 2306, 2306, 2306, 2201]);
  expect(info('C1000').values('city')).toEqual(before);
  expect([
    update('C1000', 1, `${postal(COMPANY)}<email/>${DISCLOSE}`),
    update('C1003', 0, postal(PERSON) + DISCLOSE),
  ]).toEqual([1000, 1000]);
  expect(['city', 'email', 'legalemail'].flatMap(info('C1000').values)).toEqual(['Oulu', '1', 'legal@example.com']);
  expect(info('C1003').text).toContain('nil="true"');
});

test('a contact with a wrong identity code or a future birth is refused, without the code being repeated', () => {
  const a = ficora().as('REG-A');
  const create = (names) =>
    a.ask('contact:create', `<role>5</role><type>0</type>${postal(names)}<legalemail>x@example.com</legalemail>`);
  const wrong = create(PERSON.replace('900P', '900R'));
  expect([wrong.code, wrong.text.includes('900R')]).toEqual([2005, false]);
  expect(create(PERSON.replace(/<identity>.*/, '<birthDate>2040-01-01</birthDate>')).code).toBe(2005);
});

test('only its registrar deletes a contact, and only an unused one', () => {
  const a = ficora().as('REG-A');
  const codes = ['C1000', 'C1001', 'C2000', 'C1002', 'C1002'].map(
    (id) => a.ask('contact:delete', `<id>${id}</id>`).code,
  );
  expect(codes).toEqual([2305, 2305, 2201, 1000, 2303]);
  expect(a.news('C1002')).toEqual(['Contact deleted']);
});

test('a host under .fi belongs to its domain’s registrar, and has 1 to 10 addresses', () => {
  const { as } = ficora();
  const [a, b] = [as('REG-A'), as('REG-B')];
  const host = (client, verb, body = '', label = 'ns2') =>
    client.ask(`host:${verb}`, name(`${label}.taken.fi`) + body).code;
  const one = addr('192.0.2.2');
  const ten = Array.from({ length: 10 }, (_, index) => addr(`198.51.100.${index + 1}`)).join('');
  expect([host(b, 'create', one), host(a, 'create'), host(a, 'create', one), host(a, 'create', one)]).toEqual([
    2201, 2003, 1000, 2302,
  ]);
  const updates = [
    `<add>${ten}</add>`,
    `<rem>${one}</rem>`,
    '<chg><name>ns3.taken.fi</name></chg>',
    `<add>${ten}</add><rem>${one}</rem>`,
  ];
  expect(updates.map((body) => host(a, 'update', body))).toEqual([2306, 2003, 2102, 1000]);
  expect(b.ask('host:info', name('ns2.taken.fi')).values('addr')).toHaveLength(10);
  b.update('theirs.fi', `<add>${ns('ns2.taken.fi')}</add>`);
  expect([
    host(b, 'update', `<add>${one}</add>`),
    host(b, 'delete'),
    host(a, 'delete'),
    host(a, 'delete', '', 'ns1'),
  ]).toEqual([2201, 2201, 2305, 1000]);
  expect(
    a.ask('host:check', ['ns1.taken.fi', 'NS2.taken.fi', 'bad_'].map(name).join('')).attributes('name', 'avail'),
  ).toEqual(['1', '0', '0']);
});

test('addresses are kept only under a registered domain, and only from its registrar', () => {
  const { as } = ficora();
  const [a, b] = [as('REG-A'), as('REG-B')];
  const addresses = (host) => a.ask('host:info', name(host)).values('addr');
  const glue = (host) => `<ns><hostAttr><hostName>${host}</hostName><hostAddr>192.0.2.7</hostAddr></hostAttr></ns>`;
  expect(b.ask('host:create', name('ns1.example.fi') + addr('192.0.2.6')).code).toBe(1000);
  expect(addresses('ns1.example.fi')).toEqual([]);
  a.create('example.fi', glue('ns1.example.fi'));
  expect(b.update('theirs.fi', `<add>${glue('ns1.taken.fi')}</add>`)).toBe(1000);
  expect(['ns1.example.fi', 'ns1.taken.fi'].flatMap(addresses)).toEqual(['192.0.2.7', '192.0.2.1']);
  expect(a.ask('host:info', name('ns1.example.fi')).values('clID')).toEqual(['REG-A']);
});
