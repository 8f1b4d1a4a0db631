import { describe, expect, test } from 'vitest';
import { GENERATIONS, key, name, nask, outcome, status } from './support';

const TAKEN = name('taken.pl') + key('Taken-key-1');
const RESEND = ['extdom:transfer', '<resendConfirmationRequest/>'];
const states = (client) => client.messages().flatMap((message) => message.values('trStatus'));

describe.each(GENERATIONS)('%s', (id) => {
  test('a domain moves, with its hosts and a new authInfo, once the registrant confirms', () => {
    const { a, b, control } = nask(id);
    const request = b.transfer('request', 'domain', TAKEN);
    expect([request.code, ...request.values('acID')]).toEqual([1001, 'holder1']);
    expect(b.transfer('request', 'domain', TAKEN, RESEND).code).toBe(1001);
    expect(control('mail', { about: 'taken.pl' }).letters?.map(({ to }) => to)).toEqual([
      'holder1@example.com',
      'holder1@example.com',
    ]);
    expect(a.ask('domain:info', name('taken.pl')).attributes('status', 's')).toEqual(['pendingTransfer']);
    control('confirm', { name: 'taken.pl' });
    expect(states(a)).toEqual(['pending', 'clientApproved']);
    const [done, keys] = b.messages();
    const info = b.ask('domain:info', name('taken.pl'));
    expect([done?.values('trStatus'), keys?.values('pw')[0]]).toEqual([['clientApproved'], info.values('pw')[0]]);
    expect(info.values('registrant')).toEqual([id === 'nask-2.1' ? 'copy1' : 'holder1']);
    expect([b.tell('host:info', name('ns1.taken.pl')), a.tell('domain:info', TAKEN)]).toEqual(['1000', '2202/9002']);
  });

  test('each misstep in a transfer is refused', () => {
    const { a, b, registry } = nask(id);
    const step = (client, op, extension?) => outcome(client.transfer(op, 'domain', TAKEN, extension));
    expect(outcome(b.transfer('request', 'domain', name('taken.pl') + key('wrong')))).toBe('2202/9002');
    expect([step(a, 'request'), step(b, 'query'), step(b, 'cancel'), step(b, 'request', RESEND)]).toEqual([
      '2106',
      '2301',
      '2301',
      '2301',
    ]);
    expect([step(b, 'request'), step(b, 'request'), step(a, 'approve'), step(a, 'cancel')]).toEqual([
      '1001',
      '2300',
      '2201/6001',
      '2201/6001',
    ]);
    expect(a.tell('domain:update', name('taken.pl') + status('add', 'clientHold'))).toBe('2304');
    expect(b.transfer('cancel', 'domain', TAKEN).values('trStatus')).toEqual(['clientCancelled']);
    expect(registry.control({ name: 'confirm', values: { name: 'taken.pl' } }).ok).toBe(false);
  });

  test('unconfirmed, a future’s transfer lapses in 5 days and a domain’s in 30', () => {
    const { a, advance } = nask(id);
    const query = (kind, password) =>
      a.transfer('query', kind, name('incoming.pl') + key(password)).values('trStatus')[0];
    advance(5);
    expect([query('future', 'Incoming-future-1'), query('domain', 'Incoming-key-1')]).toEqual([
      'serverCancelled',
      'pending',
    ]);
    advance(25);
    expect(query('domain', 'Incoming-key-1')).toBe('serverCancelled');
  });

  test('a future moves apart from its domain', () => {
    const { a, b, control } = nask(id);
    b.transfer('request', 'future', name('taken.pl') + key('Taken-future-1'));
    control('confirm', { name: 'taken.pl' });
    expect(
      [b.ask('future:info', name('taken.pl')), a.ask('domain:info', name('taken.pl'))].flatMap((info) =>
        info.values('clID'),
      ),
    ).toEqual(['REG-B', 'REG-A']);
  });
});

test.each(['nask-2.0', 'nask-1.0'])('%s transfers a contact', (id) => {
  const { a, control } = nask(id);
  control('confirm', { name: 'incoming1' });
  expect(states(a)).toEqual(['clientApproved']);
  expect(a.ask('contact:info', '<id>incoming1</id>').values('clID')).toEqual(['REG-A']);
});
