import { expect, test } from 'vitest';
import { domain, GREETING, reply } from '../../support/frames';
import { failureOf, httpsRegistry, sessionAt } from '../../support/scripted-registry';

const NASK = { dialect: 'nask-1.0' };
const withCookie = (id: string, text: string) => (response) => (
  response.setHeader('Set-Cookie', `JSESSIONID=${id}; Path=/registry`),
  text
);

test('every Set-Cookie is honoured, and none is reported', async () => {
  const registry = await httpsRegistry({
    hello: withCookie('first', GREETING),
    check: withCookie('second', reply(1000)),
  });
  const { session, exchanges } = sessionAt(registry.url, NASK);
  await session.send(domain('check'));
  await session.close();
  expect(registry.verbs).toEqual(['hello', 'login', 'check', 'logout']);
  expect(registry.cookies).toEqual([undefined, 'JSESSIONID=first', 'JSESSIONID=first', 'JSESSIONID=second']);
  expect(JSON.stringify(exchanges())).not.toContain('JSESSIONID');
});

test.each([
  ['is repeated if a new login shows that the session had lapsed', 1000, ['delete', 'login', 'delete']],
  ['stands if the session was alive', 2002, ['delete', 'login']],
])('a command refused with 2002 %s', async (_name, code, verbs) => {
  const [logins, deletes] = [
    [1000, code],
    [2002, 1000],
  ];
  const registry = await httpsRegistry({ login: () => reply(logins.shift()!), delete: () => reply(deletes.shift()!) });
  const { session } = sessionAt(registry.url, NASK);
  await session.connect();
  expect((await session.send(domain('delete'))).result.code).toBe(code);
  expect(registry.verbs.slice(2)).toEqual(verbs);
  expect(session.state).toBe('logged-in');
});

test.each([
  [/never followed/, (response) => response.writeHead(307, { Location: '/elsewhere' }).end()],
  [/HTTP 502/, (response) => response.writeHead(502).end('<html>Bad gateway</html>')],
  [/connection ended/, (response) => response.destroy()],
])('%s: the change is not sent again', async (message, handler) => {
  const registry = await httpsRegistry({ delete: handler });
  const error = await failureOf(sessionAt(registry.url, NASK).session.send(domain('delete')));
  expect(error).toMatchObject({ kind: 'outcome-unknown', message: expect.stringMatching(message) });
  expect(registry.verbs).toEqual(['hello', 'login', 'delete']);
});
