import { expect, test } from 'vitest';
import { heldInMemory } from '../../../src/client/secret-source';
import { Session } from '../../../src/client/session';
import { encodeFrame } from '../../../src/client/transports/framing';
import { findDialect } from '../../../src/dialects';
import { PracticeRegistries } from '../../../src/practice/built-in';
import { command, domain, reply } from '../../support/frames';
import { failureOf, sessionAt, tlsRegistry } from '../../support/scripted-registry';

const CHECK = domain('check');
const PREFIXED = reply(2303)
  .replace(/<(\/?)/g, '<$1x:')
  .replace('xmlns', 'xmlns:x');

test.each([
  ['an undeclared prefix', reply(2303, 'No', '<resData><a:b/></resData>'), true],
  ['a form feed', reply(2303, 'a\fb'), true],
  ['a raw <', reply(2303, '1 < 2'), true],
  ['a raw &', reply(2303, 'A & B'), true],
  ['a trailing NUL', `${reply(2303)}\0`, true],
  ['a trailing CRLF', `${reply(2303)}\r\n`, false],
  ['a byte-order mark', `\uFEFF${reply(2303)}`, false],
  ['an unusual prefix', PREFIXED, false],
])('an answer with %s gives its code and its text', async (_name, text, isDamaged) => {
  const { session } = sessionAt((await tlsRegistry({ check: () => text })).url);
  const { result, response, warnings } = await session.send(CHECK);
  expect([result.code, response, warnings.length > 0]).toEqual([2303, text.replace('\uFEFF', ''), isDamaged]);
  expect(session.state).toBe('logged-in');
});

test.each([
  ['a whole frame', Infinity],
  ['part of a frame', 9],
])('%s joined to an answer is never the next command’s answer', async (_name, length) => {
  const joined = Buffer.concat([encodeFrame(reply(2303)), encodeFrame(reply(2400)).subarray(0, length)]);
  const { session } = sessionAt((await tlsRegistry({ info: (socket) => socket.write(joined) })).url);
  expect((await session.send(domain('info'))).result.code).toBe(2303);
  expect((await session.send(CHECK)).result.code).toBe(1000);
});

test('tcp:// to a TLS port is told to use tls://', async () => {
  const { session } = sessionAt((await tlsRegistry()).url.replace('tls', 'tcp'), { timeoutSeconds: 1 });
  expect((await failureOf(session.connect())).message).toContain('`tls://`');
});

test('Ficora is logged out of only when asked, and never logged in to for that', async () => {
  const registry = await tlsRegistry();
  const { session } = sessionAt(registry.url, { dialect: 'ficora' });
  await session.connect();
  await session.close();
  expect(await session.logOut()).toBeUndefined();
  await session.connect();
  expect((await session.logOut())?.result.code).toBe(1500);
  expect([registry.verbs(), session.state]).toEqual([['login', 'login', 'logout'], 'closed']);
});

test.each(['nask-2.1', 'nask-2.0', 'nask-1.0'])('the login of %s declares extfut', async (dialect) => {
  const registry = await tlsRegistry();
  await sessionAt(registry.url, { dialect }).session.connect();
  expect(registry.frames[0]).toContain(`<extURI>${findDialect(dialect)!.namespaces.extfut}</extURI>`);
});

test('the practice FRED hangs up on an oversized frame, and that is explained', async ({ onTestFinished }) => {
  const registries = new PracticeRegistries();
  onTestFinished(() => registries.close());
  const { profile, password } = await registries.profileFor('practice', findDialect('fred')!);
  const session = new Session(profile, { secrets: heldInMemory(password) });
  const error = await failureOf(session.send(command('<poll op="req"/>').padEnd(16_001)));
  expect([error.message, session.state]).toEqual([expect.stringMatching(/connection ended.*16,000 bytes/), 'closed']);
});
