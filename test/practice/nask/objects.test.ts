import { describe, expect, test } from 'vitest';
import { contact, GENERATIONS, key, name, nask, registrant, servers, status, years } from './support';

describe.each(GENERATIONS)('%s', (id) => {
  test('a host without its domain is pending until the domain follows, or lapses', () => {
    const { a, advance } = nask(id);
    const hosts = ['ns1.example.pl', 'ns2.example.pl', 'ns1.never.pl'];
    const first = name(hosts[0]);
    expect(hosts.map((host) => a.tell('host:create', `${name(host)}<addr>192.0.2.7</addr>`))).toEqual([
      '1001',
      '1001',
      '1001',
    ]);
    expect([
      a.tell('host:update', first + status('add', 'clientDeleteProhibited')),
      a.tell('host:delete', first),
    ]).toEqual(['2304/7017', '2305/7017']);
    a.ask('domain:create', name('example.pl') + servers(hosts[0], hosts[1]) + registrant('holder1') + key('New-key-1'));
    advance(7);
    expect(a.ask('host:info', first).attributes('status', 's')).toEqual(['ok']);
    expect([a.tell('host:info', name(hosts[2])), a.tell('host:delete', first)]).toEqual(['2303', '2305']);
  });

  test('a host is its sponsor’s alone, and its delete breaks others’ delegations', () => {
    const { a, b } = nask(id);
    const [own, shared] = [name('ns1.taken.pl'), name('ns1.example.net')];
    expect([b.tell('host:info', own), b.tell('host:create', name('ns2.taken.pl')), b.tell('host:create', own)]).toEqual(
      ['2201/6001', '2201/6001', '2302/7005'],
    );
    const changes = [
      '',
      '<add><addr>192.0.2.1</addr></add>',
      `<chg>${name('ns9.taken.pl')}</chg>`,
      '<add><addr>192.0.2.9</addr></add>',
    ];
    expect(changes.map((change) => a.tell('host:update', own + change))).toEqual(['2003', '2308', '2306', '1000']);
    expect(a.ask('host:info', own).values('addr')).toEqual(['192.0.2.1', '192.0.2.9']);
    expect(a.tell('host:delete', shared)).toBe('1000');
    expect(b.messages().flatMap((message) => message.values('name'))).toEqual(['theirs.pl', 'incoming.pl']);
    expect(b.ask('domain:info', name('theirs.pl')).values('ns')).toEqual(['ns2.example.net']);
  });

  test('a contact update has to change something, and a used contact stays', () => {
    const { a, b } = nask(id);
    const holder = '<id>holder1</id>';
    const changes = [
      '',
      '<chg><email>holder1@example.com</email></chg>',
      '<chg><email>none</email></chg>',
      `<chg>${key('Key-holder2')}</chg>`,
      '<chg><voice>+48.1</voice></chg>',
    ];
    expect(changes.map((change) => a.tell('contact:update', holder + change))).toEqual([
      '2003/8006',
      '2308/8046',
      '2005',
      '2004/8038',
      '1000',
    ]);
    expect(['voice', 'email', 'upID'].flatMap(a.ask('contact:info', holder).values)).toEqual([
      '+48.1',
      'holder1@example.com',
      'REG-A',
    ]);
    expect(
      ['holder1', 'held1', 'spare1', 'spare1'].map((each) => a.tell('contact:delete', `<id>${each}</id>`)),
    ).toEqual(['2305', '2304', '1000', '2303']);
    expect(b.tell('contact:delete', '<id>tech1</id>')).toBe('2201/6001');
  });

  test('a roid opens only a related object, and gives away no other authInfo', () => {
    const { a } = nask(id);
    const by = (roid, password) => `<authInfo><pw roid="${roid}-NASK">${password}</pw></authInfo>`;
    const info = a.ask('domain:info', name('theirs.pl') + by(100003, 'Key-holder2'));
    expect([info.values('registrant'), info.values('pw')]).toEqual([['holder2'], []]);
    expect(a.tell('domain:info', name('theirs.pl') + by(100001, 'Key-holder1'))).toBe('2202/9002');
    expect(a.tell('future:info', name('signed.pl') + by(100003, 'Key-holder2'))).toBe('1000');
    expect(a.tell('contact:info', '<id>holder2</id>', ['extcon:info', by(100004, 'Taken-key-1')])).toBe('2202');
    expect(a.ask('domain:info', name('theirs.pl')).values('registrant')).toEqual([]);
  });

  test('a future needs a domain and three years, and ends with them', () => {
    const { a, b, advance } = nask(id);
    const order = (domain, period = 3, password = 'New-key-1') =>
      a.tell('future:create', name(domain) + years(period) + registrant('holder1') + key(password));
    expect([
      order('free.pl'),
      order('signed.pl'),
      order('spare.pl', 1),
      order('spare.pl', 3, 'Theirs-future-1'),
      order('spare.pl'),
    ]).toEqual(['2306/4012', '2302/4002', '2004', '2004/4027', '1000']);
    const change = `${name('spare.pl')}<chg>${registrant('tech1')}</chg>`;
    expect([
      b.tell('future:info', name('spare.pl')),
      b.tell('future:update', change),
      a.tell('future:update', change),
    ]).toEqual(['2202/4007', '2201/6001', '1000']);
    expect(a.ask('future:info', name('spare.pl')).values('registrant')).toEqual(['tech1']);
    advance(1097);
    expect(a.tell('future:info', name('spare.pl'))).toBe('2303/4001');
    expect(a.funds()).toBeGreaterThan(9000);
  });
});

test.each(['nask-2.0', 'nask-1.0'])('%s changes part of a postalInfo', (id) => {
  const { a, b } = nask(id);
  const change = '<id>holder1</id><chg><postalInfo type="loc"><name>New Name</name></postalInfo></chg>';
  expect(a.tell('contact:update', change, ['extcon:update', '<consentForPublishing>1</consentForPublishing>'])).toBe(
    '1000',
  );
  expect(['name', 'city'].flatMap(a.ask('contact:info', '<id>holder1</id>').values)).toEqual(['New Name', 'Warszawa']);
  expect(b.tell('contact:info', '<id>holder1</id>')).toBe(id === 'nask-1.0' ? '1000' : '2201/6001');
});

test('2.1 changes `individual` only alone, and purges an unused contact', () => {
  const { a, advance } = nask('nask-2.1');
  const change = '<id>holder1</id><chg><email>new@example.com</email></chg>';
  expect(
    ['0', '1'].map((value) => a.tell('contact:update', change, ['extcon:update', `<individual>${value}</individual>`])),
  ).toEqual(['2306', '1000']);
  a.ask('contact:create', contact('idle1'));
  advance(180);
  expect(a.news('idle1')).toEqual(['delData']);
  expect(['idle1', 'tech1'].map((id) => a.tell('contact:info', `<id>${id}</id>`))).toEqual(['2303/9011', '1000']);
});
