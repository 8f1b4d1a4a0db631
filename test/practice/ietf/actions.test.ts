import { expect, test } from 'vitest';
import { name, ns, start, status } from './support';

test('a lock cancels a transfer, and only the registry lifts it', () => {
  const { a, b, act } = start();
  const hold = () => a.code('domain:update', name('outgoing') + status('add', 'clientHold'));
  act('lock', { name: 'outgoing.example' });
  expect(b.messages('outgoing.example')[0]!.values('trStatus')).toEqual(['serverCancelled']);
  expect([hold(), a.code('domain:update', name('outgoing') + status('rem', 'serverUpdateProhibited'))]).toEqual([
    2304, 2306,
  ]);
  act('unlock', { name: 'outgoing.example' });
  expect([hold(), a.messages('The registry ').length]).toEqual([1000, 2]);
});

test('the registry sets statuses, changes objects and removes domains', () => {
  const { a, b, act } = start();
  act('set-status', { name: 'spare1', status: 'serverDeleteProhibited' });
  expect(a.code('contact:delete', '<id>spare1</id>')).toBe(2304);
  act('remove-status', { name: 'spare1', status: 'serverDeleteProhibited' });
  expect(a.code('contact:delete', '<id>spare1</id>')).toBe(1000);
  act('update', { name: 'taken.example', registrant: 'tech1' });
  act('update', { name: 'tech1', email: 'other@example.com' });
  expect([a.info('taken').values('registrant'), a.ask('contact:info', '<id>tech1</id>').values('email')]).toEqual([
    ['tech1'],
    ['other@example.com'],
  ]);
  expect(b.code('domain:update', `${name('theirs')}<add>${ns('ns1.taken.example')}</add>`)).toBe(1000);
  act('delete', { name: 'taken.example' });
  expect([a.info('taken').code, b.info('theirs').values('hostObj').length]).toEqual([2303, 2]);
});

test.each([
  ['set-status', { name: 'holder1', status: 'serverHold' }],
  ['set-status', { name: 'nothing', status: 'serverHold' }],
  ['remove-status', { name: 'held.example', status: 'clientDeleteProhibited' }],
  ['lock', { name: 'deleted.example' }],
  ['unlock', { name: 'taken.example' }],
  ['update', { name: 'taken.example', registrant: 'nobody' }],
  ['update', { name: 'taken.example', email: 'a@example.com' }],
  ['delete', { name: 'holder1' }],
])('%s %j is refused', (action, values) => {
  expect(start().act(action, values)).toBe(false);
});

test('a break and an expired session are answered', () => {
  const { a, b, act, registrar } = start();
  act('maintenance', { state: 'on' });
  expect(a.info('taken').code).toBe(2400);
  act('maintenance', { state: 'off' });
  act('expire-sessions', { cause: 'idle' });
  expect([a, b, registrar('REG-A')].map((client) => client.info('taken').code)).toEqual([2500, 1000, 1000]);
});
