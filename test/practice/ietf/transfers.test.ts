import { describe, expect, test } from 'vitest';
import { fixTheDate, key, name, start, years } from './support';

fixTheDate();

describe.each([
  ['domain', name('taken'), 'Taken-key-1', 'taken.example', 12],
  ['contact', '<id>spare1</id>', 'Key-spare1', 'spare1', 0],
])('the transfer of a %s', (kind, id, password, subject, price) => {
  const news = (client) => client.messages(subject).flatMap((message) => message.values('trStatus'));

  test.each([
    ['approve', 'clientApproved', ['pending'], ['clientApproved']],
    ['reject', 'clientRejected', ['pending'], ['clientRejected']],
    ['cancel', 'clientCancelled', ['pending', 'clientCancelled'], []],
    ['wait', 'serverApproved', ['pending', 'serverApproved'], ['serverApproved']],
  ])('can end by %s', (op, outcome, toldA, toldB) => {
    const { a, b, advance } = start();
    const asked = b.transfer('request', id + key(password), kind);
    expect([asked.code, ...['reID', 'acID', 'acDate'].flatMap(asked.values)]).toEqual([
      1001,
      'REG-B',
      'REG-A',
      '2030-03-15T12:00:00.000Z',
    ]);
    advance(4);
    expect(a.ask(`${kind}:info`, id).attributes('status', 's')).toEqual(['pendingTransfer']);
    if (op === 'wait') advance(1);
    else expect((op === 'cancel' ? b : a).transfer(op, id, kind).code).toBe(1000);
    expect([a, b].flatMap((client) => client.transfer('query', id, kind).values('trStatus'))).toEqual([
      outcome,
      outcome,
    ]);
    const isMoved = outcome.endsWith('Approved');
    expect(a.ask(`${kind}:info`, id + key(password)).values('clID')).toEqual([isMoved ? 'REG-B' : 'REG-A']);
    expect([news(a), news(b), 10_000 - b.credit()]).toEqual([toldA, toldB, isMoved ? price : 0]);
  });

  test('is refused to the wrong party, and at the wrong time', () => {
    const { a, b } = start();
    const code = (client, op, more = '') => client.transfer(op, id + more, kind).code;
    expect([
      code(a, 'query'),
      code(a, 'approve'),
      code(b, 'cancel'),
      code(b, 'query'),
      code(b, 'query', key(password)),
    ]).toEqual([2301, 2301, 2301, 2201, 2301]);
    expect([code(a, 'request', key(password)), code(b, 'request', key('Wrong-key')), code(b, 'request')]).toEqual([
      2106, 2202, 2003,
    ]);
    expect([code(b, 'request', key(password)), code(b, 'request', key(password))]).toEqual([1001, 2300]);
    expect([code(b, 'approve'), code(b, 'reject'), code(a, 'cancel'), a.code(`${kind}:delete`, id)]).toEqual([
      2201, 2201, 2201, 2304,
    ]);
  });
});

test('a domain gains its period, and its hosts follow it', () => {
  const { a, b } = start();
  const request = (count) => b.transfer('request', name('taken') + years(count) + key('Taken-key-1'));
  expect(request(10).code).toBe(2306);
  const promised = request(2).values('exDate');
  const host = () => a.ask('host:info', name('ns1.taken.example'));
  expect(host().attributes('status', 's')).toEqual(['pendingTransfer']);
  a.transfer('approve', name('taken'));
  expect(promised[0]).toMatch(/^2033/);
  expect([b.info('taken').values('exDate'), b.statuses('taken'), host().values('clID')]).toEqual([
    promised,
    ['ok', 'transferPeriod'],
    ['REG-B'],
  ]);
  expect(b.transfer('request', name('deleted') + key('Deleted-key-1')).code).toBe(2304);
});

test('a message stays until its owner acknowledges it', () => {
  const { a, b } = start();
  expect([b.poll('op="req"').code, b.poll('op="ack" msgID="1"').code]).toEqual([1300, 2303]);
  for (const { attributes, values } of [a.poll('op="req"'), a.poll('op="req"')]) {
    expect([attributes('msgQ', 'id'), attributes('msgQ', 'count'), values('name')].flat()).toEqual([
      '1',
      '1',
      'outgoing.example',
    ]);
  }
  expect(a.poll('op="ack" msgID="1"').values('msgQ')).toEqual([]);
  expect([a.poll('op="req"').code, a.poll('op="ack"').code]).toEqual([1300, 2003]);
});
