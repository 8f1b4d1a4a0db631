import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { GENERATIONS, key, name, nask, outcome, registrant, servers, status, years } from './support';

beforeAll(() => void vi.setSystemTime(new Date(2029, 5, 15, 12)));
afterAll(() => void vi.useRealTimers());

const [TAKEN, EXAMPLE] = [name('taken.pl'), name('example.pl')];
const [NS1, NS2, NS3] = ['ns1.example.net', 'ns2.example.net', 'ns3.example.net'];
const NEW = EXAMPLE + registrant('holder1') + key('New-key-1');
const expiry = (day) => `<curExpDate>${day}</curExpDate>`;
const inState = (client, state) => client.list(`<domain><state>STATE_${state}</state></domain>`).values('name');
const isFree = (client, domain) => client.ask('domain:check', domain).attributes('name', 'avail')[0] === 'true';

describe.each(GENERATIONS)('%s', (id) => {
  test('a renewal needs the right date, is paid for, and happens once in a period', () => {
    const { a, b, advance } = nask(id);
    expect(a.tell('domain:renew', TAKEN + expiry('2030-06-14'))).toBe('2004/9006');
    expect(b.tell('domain:renew', TAKEN + expiry('2030-06-15'))).toBe('2201/6001');
    expect(a.tell('domain:renew', TAKEN + expiry('2030-06-15') + years(11))).toBe('2004');
    expect(a.ask('domain:renew', TAKEN + expiry('2030-06-15') + years(2)).values('exDate')[0]).toMatch(/^2032-06-15/);
    expect(a.funds()).toBe(9900);
    expect(a.tell('domain:renew', TAKEN + expiry('2032-06-15'))).toBe('2105/9020');
    advance(367);
    expect(a.tell('domain:renew', TAKEN + expiry('2032-06-15'))).toBe('1000');
  });

  test('renewToDate moves the expiry by up to a year', () => {
    const { a } = nask(id);
    const move = (day, period = '') =>
      a.ask('domain:renew', TAKEN + expiry('2030-06-15') + period, [
        'extdom:renew',
        `<renewToDate>${day}</renewToDate>`,
      ]);
    expect([move('2030-06-15'), move('2031-06-16'), move('2030-08-27', years(1))].map(outcome)).toEqual([
      '2004',
      '2004',
      '2306',
    ]);
    expect(move('2030-08-27').values('exDate')[0]).toMatch(/^2030-08-27/);
    expect(a.funds()).toBe(9990);
  });

  test('a domain renews by itself, unless prohibited; then it is blocked, and can be reactivated', () => {
    const { a, advance } = nask(id);
    const held = name('held.pl') + expiry('2030-06-15');
    const reactivate = ['extdom:renew', '<reactivate/>'];
    advance(367);
    expect(a.news('>taken.pl')).toEqual(['expData', 'pollDomainAutoRenewed']);
    expect(a.ask('domain:info', TAKEN).values('exDate')[0]).toMatch(/^2031-06-15/);
    expect(inState(a, id === 'nask-2.1' ? 'BLOCKED' : 'EXPIRED')).toEqual(['held.pl']);
    advance(15);
    expect(inState(a, 'BLOCKED')).toEqual(['held.pl']);
    expect([a.tell('domain:renew', held), a.tell('domain:renew', held + years(2), reactivate)]).toEqual([
      '2304',
      '2004',
    ]);
    expect(a.tell('domain:renew', held + years(1), reactivate)).toBe('1000');
    expect(inState(a, 'REGISTERED')).toContain('held.pl');
  });

  test('a blocked domain is released after 30 days', () => {
    const { a, advance } = nask(id);
    advance(29);
    expect(isFree(a, name('blocked.pl'))).toBe(false);
    advance(1);
    expect(isFree(a, name('blocked.pl'))).toBe(true);
  });

  test('a deleted domain is out of reach for 5 days, and its future then becomes a reservation', () => {
    const { a, b, advance } = nask(id);
    const theirs = name('theirs.pl');
    expect(a.tell('future:create', theirs + years(3) + registrant('holder1') + key('Future-key-1'))).toBe('1000');
    expect([a.tell('domain:delete', theirs), b.tell('domain:delete', theirs)]).toEqual(['2201/6001', '1000']);
    expect(b.tell('domain:info', theirs)).toBe('2304/9073');
    advance(5);
    expect(a.news('theirs.pl')).toEqual(['creData']);
    expect([a.tell('future:info', theirs), a.tell('domain:delete', theirs)]).toEqual(['2303/4001', '2304/9041']);
    expect(b.tell('domain:create', theirs + key('Future-key-1'))).toBe('2304/9041');
    expect(a.tell('domain:create', theirs + key('Other-key-1'))).toBe('2202/9002');
    expect(a.tell('domain:create', theirs + registrant('tech1') + key('Future-key-1'))).toBe('2306');
    expect(a.tell('domain:create', theirs + servers(NS1, NS2) + key('Future-key-1'))).toBe('1000');
    expect(['registrant', 'clID'].flatMap(a.ask('domain:info', theirs).values)).toEqual(['holder1', 'REG-A']);
  });

  test('a refused update changes nothing', () => {
    const { a } = nask(id);
    const shown = () => a.ask('domain:info', TAKEN).text.split('<trID>')[0];
    const before = shown();
    const add = `<add>${servers(NS3)}</add>`;
    const refusals = [
      ['', '2003/9039'],
      [`<add>${servers(NS1)}</add>`, '2308/9057'],
      [`<rem>${servers(NS1)}</rem>`, '2308/9012'],
      [`<add>${servers('ns9.example.net')}</add>`, '2303'],
      [add + status('rem', 'clientHold'), '2308'],
      [status('add', 'clientTransferProhibited'), '2306'],
      [`${add}<chg>${registrant('nobody')}</chg>`, '2303/9011'],
      [`${add}<chg>${registrant('holder2')}</chg>`, '2201/6001'],
      [`${add}<chg>${key('Theirs-key-1')}</chg>`, '2004/9095'],
    ];
    expect(refusals.map(([change]) => [change, a.tell('domain:update', TAKEN + change)])).toEqual(refusals);
    expect(shown()).toBe(before);
  });

  test('statuses and subordinate hosts bar what they should', () => {
    const { a } = nask(id);
    expect([a.tell('domain:delete', TAKEN), a.tell('domain:delete', name('held.pl'))]).toEqual(['2305/9037', '2304']);
    expect(a.tell('domain:renew', name('held.pl') + expiry('2030-06-15'))).toBe('1000');
    const changes = [
      status('add', 'clientUpdateProhibited'),
      status('add', 'clientHold'),
      status('rem', 'clientUpdateProhibited'),
      `<rem>${servers(NS1, NS2)}</rem>`,
    ];
    expect(changes.map((change) => a.tell('domain:update', TAKEN + change))).toEqual(['1000', '2304', '1000', '1000']);
    const info = a.ask('domain:info', TAKEN);
    expect([info.attributes('status', 's'), info.values('host')]).toEqual([['inactive'], ['ns1.taken.pl']]);
  });

  test('without funds, a create gets 2104 and an automatic renewal fails', () => {
    const { a, act, advance } = nask(id);
    act('credit', { amount: '120' });
    expect(a.tell('domain:create', EXAMPLE + years(4) + registrant('holder1') + key('New-key-1'))).toBe('2104');
    expect([isFree(a, EXAMPLE), a.tell('domain:create', NEW), a.funds()]).toEqual([true, '1000', 80]);
    expect(a.news()).toEqual(id === 'nask-1.0' ? [] : ['accountBalanceInsufficient', 'accountBalanceCrossed']);
    act('credit', { amount: '0' });
    advance(367);
    expect(a.news('>taken.pl').at(-1)).toBe('pollDomainAutoRenewFailed');
  });

  test('a misplaced period and a time in curExpDate pass only where they did in 2013', () => {
    const { a } = nask(id);
    const expected = id === 'nask-2.1' ? '2001/13001' : '1000';
    expect(
      a.tell('domain:create', EXAMPLE + servers(NS1, NS2) + years(2) + registrant('holder1') + key('New-key-1')),
    ).toBe(expected);
    expect(a.tell('domain:renew', TAKEN + expiry('2030-06-15T10:00:00.0Z'))).toBe(expected);
    expect(a.funds()).toBe(id === 'nask-2.1' ? 10_000 : 9870);
  });
});

describe.each(['nask-2.0', 'nask-1.0'])('%s', (id) => {
  const [book, taste] = [
    ['extdom:create', '<book/>'],
    ['extdom:create', '<taste/>'],
  ];

  test('a booking is free, and is completed with what it lacked', () => {
    const { a, b } = nask(id);
    expect(a.tell('domain:create', EXAMPLE + years(2) + servers(NS1, NS2) + key('New-key-1'), book)).toBe('1000');
    expect([b.tell('domain:create', EXAMPLE + key('Other-key-1'), book), a.funds()]).toEqual(['2302/9028', 10_000]);
    expect(a.tell('domain:create', EXAMPLE + key('New-key-1'))).toBe('2003');
    expect(a.ask('domain:create', NEW).values('exDate')[0]).toMatch(/^2031-06/);
    expect([a.ask('domain:info', EXAMPLE).values('ns'), a.funds()]).toEqual([[NS1, NS2], 9920]);
  });

  test('a booking lapses into BOOK_BLOCKED', () => {
    const { a, advance } = nask(id);
    a.ask('domain:create', NEW, book);
    advance(14);
    expect(inState(a, 'BOOK_BLOCKED')).toContain('example.pl');
    expect(a.tell('domain:create', NEW, book)).toBe('2302/9028');
    expect(a.tell('domain:create', NEW)).toBe(id === 'nask-1.0' ? '2304' : '1000');
  });

  test('a tasting is completed, lapses, or is ended by a blockade', () => {
    const { a, act, advance } = nask(id);
    for (const label of ['kept', 'left', 'disputed'])
      a.ask('domain:create', name(`${label}.pl`) + registrant('holder1') + key(label), taste);
    expect(a.tell('domain:create', name('kept.pl') + key('kept'))).toBe('1000');
    act('block', { name: 'disputed.pl' });
    expect(a.news()).toEqual(['pollDomainBlocked', 'pollTasteRemoved']);
    expect(inState(a, 'TASTED')).toEqual(['left.pl']);
    advance(5);
    expect(inState(a, 'TASTED_BLOCKED')).toEqual(['left.pl']);
    advance(5);
    expect([isFree(a, name('left.pl')), isFree(a, name('kept.pl'))]).toEqual([true, false]);
  });
});

test('2.1 books nothing, and frees a lapsed reservation at once', () => {
  const { a, advance } = nask('nask-2.1');
  expect(a.tell('domain:create', NEW, ['extdom:create', '<book/>'])).toBe('2306');
  advance(14);
  expect(isFree(a, name('reserved.pl'))).toBe(true);
});

test.each(['nask-2.1', 'nask-2.0'])('%s keeps up to six DS records', (id) => {
  const { a } = nask(id);
  const ds = (...tags) =>
    tags
      .map(
        (tag) =>
          `<dsData><keyTag>${tag}</keyTag><alg>13</alg><digestType>2</digestType><digest>${'ab'.repeat(32)}</digest></dsData>`,
      )
      .join('');
  const change = (body) => a.tell('domain:update', name('signed.pl'), ['secDNS:update', body]);
  expect([`<add>${ds(1, 2, 3, 4, 5, 6)}</add>`, `<rem>${ds(1)}</rem>`].map(change)).toEqual(['2308', '2308']);
  expect(
    [`<rem><all>true</all></rem><add>${ds(1, 2)}</add>`, `<rem>${ds(1)}</rem>`, `<add>${ds(2)}</add>`].map(change),
  ).toEqual(['1000', '1000', '2308']);
  expect(a.ask('domain:info', name('signed.pl')).values('keyTag')).toEqual(['2']);
});
