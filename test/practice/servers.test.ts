import { on, once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { request } from 'node:https';
import { connect as connectPlainly } from 'node:net';
import { text } from 'node:stream/consumers';
import { connect } from 'node:tls';
import { afterEach, expect, test } from 'vitest';
import { encodeFrame, FrameSplitter } from '../../src/client/transports/framing';
import { PracticeRegistries } from '../../src/practice/built-in';
import { MAX_CONNECTIONS } from '../../src/practice/serve/server';
import { checker, dialectOf, framesFor, read } from './support';

const registries = new PracticeRegistries(checker);
afterEach(() => registries.close());

async function endpoint(id) {
  const { profile } = await registries.profileFor('practice', dialectOf(id));
  const { hostname: host, port, pathname: path } = new URL(profile.url);
  const [ca, cert, key] = [profile.tls.ca, profile.tls.cert, profile.tls.key].map((file) => readFileSync(file!));
  return { host, port: Number(port), ca, cert, key, ...(path && { path }) };
}

const closing = (socket) => new Promise((resolve) => socket.on('error', () => {}).on('close', resolve));

/** Everything that the server says until it hangs up. */
async function converse(options, bytes) {
  const socket = connect(options);
  const splitter = new FrameSplitter();
  const answers: string[] = [];
  socket.on('data', (chunk) => answers.push(...splitter.push(chunk).map(String))).write(bytes);
  await closing(socket);
  return answers;
}

async function post(options, body, cookie = '') {
  const [response] = await once(request({ method: 'POST', headers: { cookie }, ...options }).end(body), 'response');
  return { status: response.statusCode, cookie: response.headers['set-cookie']?.[0], body: await text(response) };
}

test.each(['fred', 'ficora', 'ietf'])('%s greets, answers in order and hangs up after logout', async (id) => {
  const { login, logout, hello } = framesFor(id);
  const bytes = Buffer.concat([login(), logout, hello].map(encodeFrame));
  const answers = await converse({ ...(await endpoint(id)), servername: 'localhost' }, bytes);
  expect(answers.map((answer) => read(id, answer).code)).toEqual([NaN, 1000, 1500]);
});

test('the server outlives rubbish, oversized frames, strangers and vanishing clients', async () => {
  const options = await endpoint('fred');
  const { login, logout, hello } = framesFor('fred');
  expect(await converse({ ...options, cert: undefined, key: undefined }, encodeFrame(hello))).toEqual([]);
  expect(await converse(options, 'GET / HTTP/1.1\r\n\r\n')).toHaveLength(1);
  expect(await converse(options, encodeFrame(hello.padEnd(16_001)))).toHaveLength(1);
  await closing(connectPlainly(options.port, options.host).end('not TLS').resume());
  const vanishing = connect(options);
  vanishing.write(encodeFrame(hello).subarray(0, 20));
  await once(vanishing, 'data');
  vanishing.destroy();
  expect(await converse(options, Buffer.concat([login().padEnd(16_000), logout].map(encodeFrame)))).toHaveLength(3);
});

test('a connection beyond the limit is dropped', async () => {
  const options = await endpoint('ietf');
  const held = Array.from({ length: MAX_CONNECTIONS }, () => connect(options).on('error', () => {}));
  await Promise.all(held.map((socket) => on(socket, 'data').next()));
  expect(await converse(options, '')).toEqual([]);
});

test('NASK keeps the session in a cookie', async () => {
  const options = await endpoint('nask-2.1');
  const { login, logout } = framesFor('nask-2.1');
  const first = await post(options, login());
  expect(first.cookie).toMatch(/^JSESSIONID=\w+; Path=\/registry/);
  const codeWith = async (cookie) => read('nask-2.1', (await post(options, logout, cookie)).body).code;
  const cookie = first.cookie.split(';')[0];
  expect([await codeWith(''), await codeWith(cookie), await codeWith(cookie)]).toEqual([2002, 1500, 2002]);
  expect(read('nask-2.1', (await post(options, '')).body).values('reasonCode')).toEqual(['13001']);
  expect((await post(options, 'x'.repeat(300_000))).status).toBe(413);
  expect((await post({ ...options, path: '/' }, logout)).status).toBe(404);
  await expect(post({ ...options, cert: undefined, key: undefined }, logout)).rejects.toThrow();
});

test('both profiles share one server, follow a new password, and leave nothing behind', async () => {
  const ietf = dialectOf('ietf');
  const [a, b] = await Promise.all([
    registries.profileFor('practice', ietf),
    registries.profileFor('practice-b', ietf),
  ]);
  expect(b.profile).toMatchObject({ url: a.profile.url, clientId: 'REG-B', production: false });
  const { login, logout } = framesFor('ietf');
  await converse(await endpoint('ietf'), Buffer.concat([login({ newPW: 'Another-1' }), logout].map(encodeFrame)));
  expect((await registries.profileFor('practice', ietf)).password).toBe('Another-1');
  await registries.close();
  expect(existsSync(a.profile.tls.key!)).toBe(false);
});
