import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { keepAliveSeconds } from '../../../src/client/session/keep-alive';
import { messagesPerMinute, pace } from '../../../src/client/session/pacing';
import { encodeFrame } from '../../../src/client/transports/framing';
import { DIALECTS } from '../../../src/dialects';
import { domain, GREETING } from '../../support/frames';
import { failureOf, httpsRegistry, profileAt, sessionAt, tlsRegistry } from '../../support/scripted-registry';

const CHECK = domain('check');
const turn = () => new Promise(setImmediate);
async function until(condition: () => unknown) {
  while (!condition()) await turn();
}

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'] }));
// In this order, or undoing a spy would put a fake timer back.
afterEach(() => void vi.restoreAllMocks().useRealTimers());

test.each([
  ['ficora', 'tls://epp.invalid', {}, [1200, 30]],
  ['fred', 'tls://epp.invalid', {}, [240, 0]],
  ['ficora', 'tls://epp.invalid', { keepAliveSeconds: 0, messagesPerMinute: 0 }, [0, 0]],
  ['ficora', 'tls://localhost', {}, [0, 0]],
  ['ficora', 'tcp://[::1]', { keepAliveSeconds: 5, messagesPerMinute: 7 }, [5, 7]],
])('%s at %s with %j', (dialect, url, more, limits) => {
  const profile = profileAt(url, { dialect, ...more });
  expect([keepAliveSeconds(profile), messagesPerMinute(profile)]).toEqual(limits);
});

test('each documented address has its registry’s scheme', () => {
  for (const { session, isOpenEnded } of DIALECTS) {
    const scheme = session.transport === 'https' ? 'https:' : 'tls:';
    expect(session.addresses.map(({ url }) => new URL(url).protocol)).toEqual(isOpenEnded ? [] : [scheme, scheme]);
  }
});

describe('pacing', () => {
  test('no minute holds more than 30 frames, and none waits longer than it must', async () => {
    const profile = profileAt('tls://paced.invalid', { dialect: 'ficora' });
    const [start, times]: [number, number[]] = [Date.now(), []];
    const send = (count: number) =>
      Array.from({ length: count }, () => pace(profile, {}).then(() => times.push((Date.now() - start) / 1000)));
    send(10);
    await vi.advanceTimersByTimeAsync(40_000);
    send(55);
    await vi.advanceTimersByTimeAsync(200_000);
    const counts = [0, 40, 60, 100, 120].map((second) => times.filter((time) => time === second).length);
    expect(counts).toEqual([10, 20, 10, 20, 5]);
  });

  test('an account’s sessions share it, logins count, and the wait is outside the timeout and the time', async () => {
    const registry = await tlsRegistry();
    const [first, second] = [1, 2].map(() => sessionAt(registry.url, { messagesPerMinute: 2, timeoutSeconds: 5 }));
    await first.session.connect();
    await second.session.connect();
    await sessionAt(registry.url, { messagesPerMinute: 2, clientId: 'REG-B' }).session.connect();
    const [waits, due]: [number[], number] = [[], Date.now() + 60_000];
    const answer = second.session.send(CHECK, { onWait: (time) => waits.push(time) });
    await until(() => waits.length);
    await vi.advanceTimersByTimeAsync(59_999);
    expect(registry.verbs()).not.toContain('check');
    vi.advanceTimersByTime(1);
    expect(await answer).toMatchObject({ startedAt: due, ms: 0, result: { code: 1000 } });
    expect([waits, second.events.filter(({ type }) => type === 'pacing')]).toMatchObject([[due], [{ until: due }]]);
  });

  test('a cancelled wait sends nothing and keeps the session, and closing does not wait', async () => {
    const registry = await tlsRegistry();
    const { session } = sessionAt(registry.url, { messagesPerMinute: 1 });
    const cancel = new AbortController();
    const failure = failureOf(session.send(domain('delete'), { signal: cancel.signal, onWait: () => cancel.abort() }));
    await until(() => cancel.signal.aborted);
    await vi.advanceTimersByTimeAsync(1);
    expect([await failure, session.state]).toMatchObject([{ kind: 'cancelled', wasSent: false }, 'logged-in']);
    await session.close();
    expect(registry.verbs()).toEqual(['login', 'logout']);
  });
});

describe('keep-alive', () => {
  const idle = async (url: string, more = {}) => {
    const made = sessionAt(url, { keepAliveSeconds: 20, ...more });
    await made.session.connect();
    return made;
  };

  test.each([
    ['ietf', tlsRegistry],
    ['nask-1.0', httpsRegistry],
  ])('%s gets a hello after each idle spell, until it is closed', async (dialect, start) => {
    const { session, exchanges } = await idle((await start()).url, { dialect });
    const hellos = () => exchanges().filter(({ label }) => label.includes('keep-alive')).length;
    await vi.advanceTimersByTimeAsync(15_000);
    await session.send(CHECK);
    await vi.advanceTimersByTimeAsync(15_000);
    await session.connect();
    expect(hellos()).toBe(0);
    for (const [count, ms] of [5000, 20_000].entries()) {
      vi.advanceTimersByTime(ms);
      await until(() => hellos() > count);
      await turn();
    }
    await session.close();
    expect([hellos(), vi.getTimerCount()]).toEqual([2, 0]);
  });

  test('its timer does not hold the process', async () => {
    const spy = vi.spyOn(globalThis, 'setTimeout');
    await idle((await tlsRegistry()).url, { keepAliveSeconds: 77 });
    expect([spy.mock.lastCall?.[1], spy.mock.results.at(-1)?.value.hasRef()]).toEqual([77_000, false]);
    spy.mockRestore();
  });

  test('a failed one closes, and does not log in again', async () => {
    const registry = await tlsRegistry({ hello: (socket) => socket.destroy() });
    const { session } = await idle(registry.url);
    vi.advanceTimersByTime(20_000);
    await until(() => session.state === 'closed');
    await turn();
    expect([registry.verbs(), vi.getTimerCount()]).toEqual([['login', 'hello'], 0]);
  });

  test.each([
    ['answered', (socket) => socket.write(encodeFrame(GREETING)), ['delete']],
    ['dropped', (socket) => socket.destroy(), ['login', 'delete']],
  ])('a command behind one that is %s goes out once', async (_name, end, verbs) => {
    const registry = await tlsRegistry({ hello: () => undefined });
    const { session } = await idle(registry.url);
    vi.advanceTimersByTime(20_000);
    await until(() => registry.verbs().includes('hello'));
    const answer = session.send(domain('delete'));
    end(registry.sockets[0]);
    expect([(await answer).result.code, registry.verbs().slice(2)]).toEqual([1000, verbs]);
  });

  test('it keeps to the pace without showing a wait', async () => {
    const registry = await tlsRegistry();
    const { events, exchanges } = await idle(registry.url, { messagesPerMinute: 1 });
    const due = Date.now() + 60_000;
    await vi.advanceTimersByTimeAsync(60_000);
    await until(() => exchanges().length === 3);
    expect([exchanges()[2].startedAt, events.filter(({ type }) => type === 'pacing')]).toEqual([due, []]);
  });
});
