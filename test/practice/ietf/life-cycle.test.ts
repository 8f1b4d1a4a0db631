import { expect, test } from 'vitest';
import { fixTheDate, key, name, start, status } from './support';

fixTheDate();

const REPORT =
  '<report><preData>a</preData><postData>b</postData><delTime>2030-03-10T12:00:00Z</delTime>' +
  '<resTime>2030-03-11T12:00:00Z</resTime><resReason>c</resReason><statement>d</statement><statement>e</statement></report>';
const restore = (client, label, op, { report = op === 'report' ? REPORT : '', change = '<chg/>' } = {}) =>
  client.ask('domain:update', name(label) + change, ['rgp:update', `<restore op="${op}">${report}</restore>`]);

test('a domain deleted within five days is gone at once, and refunded', () => {
  const { a, advance } = start();
  for (const label of ['one', 'two']) a.ask('domain:create', name(label) + key('Key-1234'));
  advance(4);
  expect([a.code('domain:delete', name('one')), a.info('one').code, a.credit()]).toEqual([1000, 2303, 9988]);
  advance(1);
  expect([a.code('domain:delete', name('two')), a.credit()]).toEqual([1001, 9988]);
});

test('a deleted domain is purged after 35 days, and a message names the command', () => {
  const { a, b, advance } = start();
  expect([a.code('domain:delete', name('taken')), b.code('domain:delete', name('spare'))]).toEqual([2305, 2201]);
  const deleted = a.ask('domain:delete', name('spare'));
  expect([
    a.code('domain:delete', name('spare')),
    a.code('domain:update', name('spare') + status('add', 'clientHold')),
  ]).toEqual([2304, 2304]);
  advance(29);
  expect(a.statuses('spare')).toEqual(['pendingDelete', 'redemptionPeriod']);
  advance(1);
  expect([a.statuses('spare'), restore(a, 'spare', 'request').code]).toEqual([
    ['pendingDelete', 'pendingDelete'],
    2304,
  ]);
  advance(5);
  expect(a.info('spare').code).toBe(2303);
  const [notice] = a.messages('spare.example');
  expect([notice!.attributes('name', 'paResult'), notice!.values('svTRID')[0]]).toEqual([
    ['1'],
    deleted.values('svTRID')[0],
  ]);
});

test('a restore takes a request and, within seven days, a report', () => {
  const { a, advance } = start();
  a.ask('domain:delete', name('spare'));
  expect(restore(a, 'spare', 'request').attributes('rgpStatus', 's')).toEqual(['pendingRestore']);
  advance(7);
  expect([a.statuses('spare'), restore(a, 'spare', 'report').code]).toEqual([
    ['pendingDelete', 'redemptionPeriod'],
    2304,
  ]);
  expect([restore(a, 'spare', 'request').code, restore(a, 'spare', 'report').code]).toEqual([1000, 1000]);
  expect([a.statuses('spare'), a.credit()]).toEqual([['ok'], 9920]);
  expect(a.messages('spare.example').map((notice) => notice.attributes('name', 'paResult'))).toEqual([[], ['0']]);
});

test('a faulty restore is refused', () => {
  const { a, b, act } = start();
  act('credit', { amount: '39' });
  const answers = [
    restore(b, 'deleted', 'request'),
    restore(a, 'taken', 'request'),
    restore(a, 'deleted', 'request', { change: '' }),
    restore(a, 'deleted', 'request', { change: status('add', 'clientHold') }),
    restore(a, 'deleted', 'request', { report: REPORT }),
    restore(a, 'restoring', 'report', { report: '' }),
    restore(a, 'deleted', 'request'),
  ];
  expect(answers.map(({ code }) => code)).toEqual([2201, 2304, 2003, 2306, 2306, 2003, 2104]);
  expect(a.statuses('deleted')).toEqual(['pendingDelete', 'redemptionPeriod']);
});

test('a domain renews itself, and a delete or a transfer in the grace period undoes that', () => {
  const { a, b, advance } = start();
  for (const label of ['one', 'two', 'three']) a.ask('domain:create', name(label) + key('Key-1234'));
  advance(365 + 44);
  expect([a.expiry('one'), a.statuses('one')]).toEqual(['2032-03-10', ['inactive', 'autoRenewPeriod']]);
  expect(a.messages('one.example')[0]!.values('exDate')).toEqual(['2032-03-10T12:00:00.000Z']);
  const credit = a.credit();
  a.ask('domain:delete', name('one'));
  b.transfer('request', name('two') + key('Key-1234'));
  a.transfer('approve', name('two'));
  expect([a.expiry('one'), b.expiry('two'), a.credit() - credit]).toEqual(['2031-03-10', '2032-03-10', 24]);
  advance(1);
  expect(a.statuses('three')).toEqual(['inactive']);
});

test('without credit a domain lapses, and takes its hosts along', () => {
  const { a, act, advance } = start();
  act('credit', { amount: '0' });
  advance(367);
  expect(a.statuses('held')).toEqual(['pendingDelete', 'redemptionPeriod']);
  advance(35);
  expect([a.info('held').code, a.code('host:info', name('ns1.held.example'))]).toEqual([2303, 2303]);
});

test('ten idle years leave the starting domains and most of the credit', () => {
  const { a, advance } = start();
  advance(3660);
  expect(a.expiry('taken')).toMatch(/^2041/);
  expect(a.credit()).toBeGreaterThan(9000);
});
