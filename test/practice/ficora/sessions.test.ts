import { expect, onTestFinished, test, vi } from 'vitest';
import { Session } from '../../../src/client/session';
import { PracticeRegistries } from '../../../src/practice/built-in';
import { checker, dialectOf, framesFor, read } from '../support';
import { ficora, fixTheDate } from './support';

fixTheDate();

const wait = (minutes) => vi.setSystemTime(Date.now() + minutes * 60_000);

test('one login serves the connections with that certificate, outlives its own, and ends with one logout', () => {
  const { connect, as, frames } = ficora();
  const [early, stranger] = [connect('REG-A'), connect('REG-B')];
  expect(early.balance().code).toBe(2002);
  as('REG-A').end();
  const [late, b] = [connect('REG-A'), stranger.balance()];
  expect([early.balance().code, late.balance().code, b.code]).toEqual([1000, 1000, 2002]);
  const other = as('REG-B');
  expect(late.send(frames.logout).code).toBe(1500);
  expect([early, connect('REG-A'), other].map((client) => client.balance().code)).toEqual([2002, 2002, 1000]);
});

test('a further login is checked like the first', () => {
  const { connect, as, frames } = ficora();
  const first = as('REG-A');
  const second = connect('REG-A');
  second.balance();
  const logins = [{ pw: 'wrong-one' }, { user: 'REG-B' }, {}, {}];
  expect(logins.map((login) => second.send(frames.login(login)).code)).toEqual([2200, 2200, 1000, 2002]);
  expect(first.balance().code).toBe(1000);
});

test('a fifth session is refused, until one closes or runs out', () => {
  const { connect, as, frames } = ficora();
  const [first] = Array.from({ length: 4 }, () => as('REG-A'));
  expect([connect('REG-A').balance().code, connect('REG-A').send(frames.login()).code]).toEqual([2502, 2502]);
  first.end();
  expect(connect('REG-A').balance().code).toBe(1000);
  wait(31);
  expect(connect('REG-A').balance().code).toBe(2002);
  expect(as('REG-A').balance().code).toBe(1000);
});

test('30 idle minutes end a session with 7020 and an empty trID; skipped days do not', () => {
  const { as, frames, advance } = ficora();
  const [idle, busy] = [as('REG-A'), as('REG-A')];
  advance(100);
  wait(29);
  busy.send(frames.hello);
  wait(2);
  const { text, endsSession } = idle.raw(frames.object('domain:delete', '<name>spare.fi</name>'));
  expect([read('ficora', text).code, endsSession, text.includes('<trID/>')]).toEqual([7020, true, true]);
  expect(busy.status('spare.fi')).toBe('Granted');
});

test('45 hours end even a busy session with 7010', () => {
  const client = ficora().as('REG-A');
  const codes = Array.from({ length: 91 }, () => (wait(30), client.balance().code));
  expect(codes).toEqual([...Array(90).fill(1000), 7010]);
});

test.each([
  ['idle', 7020],
  ['age', 7010],
])('the action expire-sessions with %s gives %i, also after a new login', (cause, code) => {
  const { as, act } = ficora();
  expect(act('expire-sessions', { cause })).toBe(false);
  const [a, b] = [as('REG-A'), as('REG-B')];
  expect(act('expire-sessions', { cause })).toBe(true);
  expect([as('REG-A'), a, b].map((client) => client.balance().code)).toEqual([1000, code, 1000]);
});

test('a password that was used before gets 7030, and changes nothing', () => {
  const { connect, frames } = ficora();
  const logins = [{ newPW: 'Second-1' }, { pw: 'Second-1', newPW: 'practice-1A' }, { pw: 'Second-1' }];
  expect(logins.map((login) => connect('REG-A').send(frames.login(login)).code)).toEqual([1000, 7030, 1000]);
});

test('maintenance gives 7040 to commands and logins', () => {
  const { connect, as, act, frames } = ficora();
  const a = as('REG-A');
  act('maintenance', { state: 'on' });
  expect([a.remove('spare.fi'), connect('REG-B').send(frames.login({ user: 'REG-B' })).code]).toEqual([7040, 7040]);
  act('maintenance', { state: 'off' });
  expect(as('REG-A').status('spare.fi')).toBe('Granted');
});

test('our client, which never logs out, comes back again and again, but not with a wrong password', async () => {
  vi.useRealTimers();
  const registries = new PracticeRegistries(checker);
  onTestFinished(() => registries.close());
  const { profile, password } = await registries.profileFor('practice', dialectOf('ficora'));
  const visit = async (pw) => {
    const session = new Session(profile, {
      secrets: { get: async () => pw, refused: async () => {}, changed: async () => {} },
    });
    const sent = session.send(framesFor('ficora').command('<check><balance/></check>'));
    return (await sent.finally(() => session.close())).result.code;
  };
  for (let count = 0; count < 6; count++) expect(await visit(password)).toBe(1000);
  await expect(visit('wrong-one')).rejects.toThrow('2200');
});
