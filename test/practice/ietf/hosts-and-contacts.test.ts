import { expect, test } from 'vitest';
import { key, name, ns, start, status } from './support';

const addr = (address, ip = 'v4') => `<addr ip="${ip}">${address}</addr>`;
const GLUE = addr('192.0.2.9');

test.each([
  ['NS1.taken.example', GLUE, 2302],
  ['ns2.taken.example', '', 2003],
  ['ns2.taken.example', addr('2001:db8::1', 'v6') + addr('2001:db8:0::1', 'v6'), 2306],
  ['ns2.taken.example', addr('192.0.2.256'), 2005],
  ['ns1.nowhere.example', GLUE, 2303],
  ['ns1.theirs.example', GLUE, 2201],
  ['ns1.deleted.example', GLUE, 2304],
  ['ns1.example.org', GLUE, 2306],
])('the host %s with %s is refused with %i', (host, addresses, code) => {
  expect(start().a.code('host:create', name(host) + addresses)).toBe(code);
});

test('a host in use cannot be deleted, and its domains follow a new name', () => {
  const { a, b } = start();
  const [host, renamed] = [name('ns1.taken.example'), name('ns.spare.example')];
  b.ask('domain:update', `${name('theirs')}<add>${ns('ns1.taken.example')}</add>`);
  expect(b.ask('host:info', host).attributes('status', 's')).toEqual(['ok', 'linked']);
  expect([a.code('host:delete', host), b.code('host:delete', host)]).toEqual([2305, 2201]);
  expect(a.code('host:update', `${host}<rem>${addr('192.0.2.1')}</rem>`)).toBe(2003);
  expect(a.code('host:update', `${host}<add>${GLUE}</add><chg>${renamed}</chg>`)).toBe(1000);
  expect(a.ask('host:info', renamed).values('addr')).toEqual(['192.0.2.1', '192.0.2.9']);
  expect(a.ask('host:check', host + renamed + name('-a.example')).attributes('name', 'avail')).toEqual(['1', '0', '0']);
  expect([b.info('theirs').values('hostObj')[2], a.info('spare').values('host')[0]]).toEqual([
    'ns.spare.example',
    'ns.spare.example',
  ]);
  expect(a.code('domain:delete', name('taken'))).toBe(1001);
});

test('an external host that another registrar uses keeps its name', () => {
  const { a } = start();
  const rename = (host) => a.code('host:update', `${name(host)}<chg>${name('ns.example.org')}</chg>`);
  expect([rename('ns1.example.net'), rename('ns3.example.net')]).toEqual([2305, 1000]);
});

test.each([
  ['host', name('ns1.held.example')],
  ['contact', '<id>held1</id>'],
])('a held %s can be deleted once its status is removed', (kind, id) => {
  const { a } = start();
  const lift = () => a.code(`${kind}:update`, id + status('rem', 'clientDeleteProhibited'));
  const remove = () => a.code(`${kind}:delete`, id);
  expect([remove(), lift(), lift(), remove(), remove()]).toEqual([2304, 1000, 2306, 1000, 2303]);
});

test('a contact update keeps what it leaves out', () => {
  const { a, b } = start();
  const id = '<id>holder1</id>';
  const change = (body, client = a) => client.code('contact:update', `${id}<chg>${body}</chg>`);
  const shown = () => ['name', 'org', 'city', 'voice', 'email', 'pw'].flatMap(a.ask('contact:info', id).values);
  const local = (more) => `<postalInfo type="loc"><name>Przykład</name>${more}</postalInfo>`;
  expect([change(local('')), change('<voice>+1.555</voice><email>nowhere</email>'), change('<voice/>', b)]).toEqual([
    2003, 2005, 2201,
  ]);
  change(`<postalInfo type="int"><org>Example Inc.</org></postalInfo><voice>+1.555</voice>${key('Fresh-key')}`);
  expect(shown()).toEqual([
    'Example Holder',
    'Example Inc.',
    'Example City',
    '+1.555',
    'holder1@example.com',
    'Fresh-key',
  ]);
  change(
    `<postalInfo type="int"><org/></postalInfo>${local('<addr><city>Łódź</city><cc>PL</cc></addr>')}<voice/><disclose flag="0"><email/></disclose>`,
  );
  expect(shown()).toEqual([
    'Example Holder',
    'Przykład',
    'Example City',
    'Łódź',
    'holder1@example.com',
    '',
    'Fresh-key',
  ]);
  expect([
    a.code('contact:delete', id),
    b.code('contact:info', id),
    b.code('contact:info', id + key('Key-holder1')),
  ]).toEqual([2305, 2201, 2202]);
});
