import { setTimeout as pause } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { encodeFrame } from '../../../src/client/transports/framing';
import { parseXml } from '../../../src/xml/parse';
import { GREETING, command, domain, epp, login, reply } from '../../support/frames';
import { failureOf, PASSWORD, sessionAt, tlsRegistry } from '../../support/scripted-registry';

const CHECK = domain('check');
const DELETE = domain('delete');

test('logs in once, sends one at a time, reports everything masked, and logs out', async () => {
  const registry = await tlsRegistry({ check: (_socket, frame) => reply(1000, /name>(.*?)</.exec(frame)![1]) });
  const { session, events, exchanges } = sessionAt(registry.url);
  const answers = await Promise.all(['ä.example', 'ł.example'].map((name) => session.send(domain('check', name))));
  await session.close();
  expect(answers.map(({ result }) => result.message)).toEqual(['ä.example', 'ł.example']);
  expect(exchanges().map(({ origin, label }) => `${origin} ${label}`)).toEqual([
    'registry greeting',
    'session login',
    'user domain:check ä.example',
    'user domain:check ł.example',
    'session logout',
  ]);
  expect(events.flatMap((event) => (event.type === 'state' ? event.state : []))).toEqual([
    'connecting',
    'logging-in',
    'logged-in',
    'closed',
  ]);
  expect(JSON.stringify({ ...exchanges()[1], revealed: 0 })).not.toContain(PASSWORD);
  expect(answers[0]).toMatchObject({
    bytesSent: Buffer.byteLength(registry.frames[1]),
    tls: { issuer: 'CN=Example CA' },
  });
});

test('a frame leaves in one write, and an answer is read whole from pieces', async () => {
  const dribble = async (socket) => {
    const bytes = encodeFrame(reply(1000, 'żółć'));
    for (const piece of [bytes.subarray(0, 2), bytes.subarray(2, 90), bytes.subarray(90)])
      await pause(5, socket.write(piece));
  };
  const registry = await tlsRegistry({ check: dribble });
  const { session } = sessionAt(registry.url);
  await session.connect();
  const chunks: Buffer[] = [];
  registry.sockets[0].on('data', (chunk: Buffer) => chunks.push(chunk));
  expect((await session.send(CHECK)).result.message).toBe('żółć');
  expect(chunks).toEqual([encodeFrame(CHECK)]);
});

describe('without an answer', () => {
  test('a late one is never paired with the next command', async () => {
    const registry = await tlsRegistry({ info: () => undefined });
    const { session } = sessionAt(registry.url);
    await session.connect();
    const { profile } = session;
    session.profile = { ...profile, timeoutSeconds: 0.05 };
    expect((await failureOf(session.send(domain('info')))).message).toMatch(/No answer came.*safe to send again/);
    session.profile = profile;
    registry.sockets[0].write(encodeFrame(reply(2303)));
    expect((await session.send(CHECK)).result.code).toBe(1000);
    expect(registry.sockets).toHaveLength(2);
  });

  test.each([
    ['a hang-up', (socket) => socket.destroy()],
    ['half an answer', (socket) => socket.end(encodeFrame(reply(1000)).subarray(0, 30))],
    ['something else', () => '<html/>'],
  ])('after %s, a change has an unknown outcome and is not sent again', async (_name, handler) => {
    const registry = await tlsRegistry({ delete: handler });
    const { session } = sessionAt(registry.url);
    await session.connect();
    const error = await failureOf(session.send(DELETE));
    expect(error).toMatchObject({
      kind: 'outcome-unknown',
      wasSent: true,
      settledBy: { label: 'domain:info one.example' },
    });
    await session.send(CHECK);
    expect(registry.verbs()).toEqual(['login', 'delete', 'login', 'check']);
  });

  test('cancelling tells a change that went out from one that waited', async () => {
    const cancel = new AbortController();
    const registry = await tlsRegistry({ delete: () => cancel.abort() });
    const { session } = sessionAt(registry.url);
    const errors = await Promise.all([1, 2].map(() => failureOf(session.send(DELETE, { signal: cancel.signal }))));
    expect(errors.map(({ kind, wasSent }) => [kind, wasSent])).toEqual([
      ['outcome-unknown', true],
      ['cancelled', false],
    ]);
    expect(registry.verbs()).toEqual(['login', 'delete']);
  });

  test('cancelling one send touches no other, whether it is under way or over', async () => {
    const [underWay, over] = [new AbortController(), new AbortController()];
    const registry = await tlsRegistry({ delete: () => underWay.abort(), info: () => (over.abort(), reply(1000)) });
    const { session } = sessionAt(registry.url);
    const ends = await Promise.all([
      failureOf(session.send(DELETE, { signal: underWay.signal })),
      session.send(CHECK, { signal: over.signal }),
      session.send(domain('info')),
    ]);
    expect(ends).toMatchObject([{ kind: 'outcome-unknown' }, { result: { ok: true } }, { result: { ok: true } }]);
  });

  test('a hang-up during login means that the command was not sent', async () => {
    const registry = await tlsRegistry({ login: (socket) => socket.destroy() });
    expect(await failureOf(sessionAt(registry.url).session.send(DELETE))).toMatchObject({
      kind: 'not-sent',
      step: 'login',
      wasSent: false,
    });
  });

  test.each([
    [domain('check', 'x'.repeat(16_000)), /16,000 bytes/],
    [command('<check>'), /malformed XML/],
  ])('FRED’s silence is explained (%#)', async (frame, cause) => {
    const registry = await tlsRegistry({ check: (socket) => socket.destroy() });
    expect((await failureOf(sessionAt(registry.url, { dialect: 'fred' }).session.send(frame))).message).toMatch(cause);
  });
});

describe('an idle session', () => {
  test.each([
    ['closed', (socket) => socket.end()],
    ['ended with 7020', (socket) => socket.write(encodeFrame(reply(7020)))],
  ])('that was %s is opened again', async (_name, end) => {
    const registry = await tlsRegistry();
    const { session } = sessionAt(registry.url, { dialect: 'ficora' });
    await session.connect();
    end(registry.sockets[0]);
    await expect.poll(() => session.state).toBe('closed');
    expect((await session.send(DELETE)).result.code).toBe(1000);
    expect(registry.verbs()).toEqual(['login', 'login', 'delete']);
  });

  test('that died unnoticed is found out by a hello, not by the change', async () => {
    const registry = await tlsRegistry({ hello: (socket) => socket.destroy() });
    const { session } = sessionAt(registry.url, { probeAfterMs: 0 });
    await session.connect();
    await session.send(DELETE);
    expect(registry.verbs()).toEqual(['login', 'hello', 'login', 'delete']);
  });

  test('7020 as the answer repeats a query, but never a change', async () => {
    const codes = [7020, 1000];
    const registry = await tlsRegistry({ check: () => reply(codes.shift()!), delete: () => reply(7020) });
    const { session } = sessionAt(registry.url, { dialect: 'ficora' });
    await session.connect();
    expect((await session.send(CHECK)).result.code).toBe(1000);
    expect((await session.send(DELETE)).result.code).toBe(7020);
    expect(registry.verbs()).toEqual(['login', 'check', 'login', 'check', 'delete']);
  });
});

describe('login and logout', () => {
  test('a refused login is not retried, even for commands that wait', async () => {
    const registry = await tlsRegistry({ login: () => reply(2200, `Bad password ${PASSWORD}`) });
    const { session, calls } = sessionAt(registry.url);
    const errors = await Promise.all([1, 2].map(() => failureOf(session.send(CHECK))));
    expect(errors.map(({ kind }) => kind)).toEqual(['login-refused', 'login-refused']);
    expect(errors[0].message).toContain('Bad password ********');
    expect([registry.verbs(), calls]).toEqual([['login'], ['get password', 'refused password']]);
  });

  test.each([
    ['ficora', 'host-1.0', ['login']],
    ['fred', 'fred-1.5', ['login', 'logout']],
  ])('%s asks for %s, and its session is %j', async (dialect, service, verbs) => {
    const registry = await tlsRegistry();
    const { session } = sessionAt(registry.url, { dialect });
    await session.connect();
    await session.close();
    expect(registry.frames[0]).toContain(service);
    expect(registry.frames[0].includes('urn:example:offered')).toBe(dialect === 'fred');
    expect(registry.verbs()).toEqual(verbs);
  });

  test('a password arrives as typed', async () => {
    const registry = await tlsRegistry();
    await sessionAt(registry.url, { password: 'a&<"]]>$&' }).session.connect();
    expect(parseXml(registry.frames[0]).root?.child('command', 'login', 'pw')?.text).toBe('a&<"]]>$&');
  });

  test('the user’s hello and login need no password, and a new connection keeps that account', async () => {
    const registry = await tlsRegistry();
    const { session, calls } = sessionAt(registry.url);
    expect((await session.send(epp('<hello/>'))).result.kind).toBe('greeting');
    await session.send(login('REG-B', 'other-1', '<newPW>other-2</newPW>'));
    registry.sockets[0].end();
    await expect.poll(() => session.state).toBe('closed');
    await session.send(CHECK);
    expect(registry.frames[2]).toMatch(/REG-B<\/clID>\s*<pw>other-2<\/pw>\s*<options/);
    expect(calls).toEqual([]);
  });

  test('the user’s login replaces ours, newPW is stored, and a command after logout logs in again', async () => {
    const registry = await tlsRegistry();
    const { session, calls } = sessionAt(registry.url);
    for (const frame of [CHECK, login('REG-A', PASSWORD, '<newPW>a&amp;b-new</newPW>'), command('<logout/>'), CHECK])
      await session.send(frame);
    expect(registry.verbs()).toEqual(['login', 'check', 'logout', 'login', 'logout', 'login', 'check']);
    expect(calls).toContain('changed a&b-new');
  });

  test('a mask is never sent', async () => {
    const registry = await tlsRegistry();
    expect((await failureOf(sessionAt(registry.url).session.send(login('REG-A', '********')))).kind).toBe('not-sent');
    expect(registry.sockets).toEqual([]);
  });
});

test('a damaged answer of an unknown kind is kept whole, with its code and a warning', async () => {
  const text = `${reply(1301, 'A & B', '<resData><odd:news>1 < 2</odd:news></resData>')}\0`;
  const registry = await tlsRegistry({ poll: () => text });
  const answer = await sessionAt(registry.url).session.send(command('<poll op="req"/>'));
  expect(answer).toMatchObject({
    response: text,
    result: { code: 1301 },
    warnings: [expect.stringContaining('not well-formed')],
  });
});

test.each([PASSWORD, 'plainword'])('the login’s password %s is masked in a later answer', async (password) => {
  const { url } = await tlsRegistry({ info: () => reply(1000, 'Fine', `<note>you gave ${password}</note>`) });
  const { session } = sessionAt(url, { password });
  await session.send(domain('check'));
  expect((await session.send(domain('info'))).response).toContain('you gave ********');
});

test.each([
  ['another transaction', reply(1000).replace('<trID/>', '<trID><clTRID>T-OTHER</clTRID></trID>')],
  ['a greeting', GREETING],
])('a change that is answered with %s has an unknown outcome, and no result', async (_what, answer) => {
  const { session, events } = sessionAt((await tlsRegistry({ delete: () => answer })).url);
  const { kind, exchange } = await failureOf(
    session.send(domain('delete').replace('</delete>', '$&<clTRID>T-1</clTRID>')),
  );
  expect([kind, exchange?.result, exchange?.response, session.state]).toEqual([
    'outcome-unknown',
    undefined,
    answer,
    'closed',
  ]);
  const reports = events.filter((event) => 'exchange' in event && event.exchange.id === exchange?.id);
  expect(reports).toMatchObject([
    { type: 'leaving', exchange: { failure: expect.stringMatching(/^Outcome unknown/) } },
    { type: 'exchange' },
  ]);
});
