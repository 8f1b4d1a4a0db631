import { createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { describe, expect, test } from 'vitest';
import { encodeFrame } from '../../../src/client/transports/framing';
import { parseProfileSetting } from '../../../src/config/parse';
import { clientTls, issue, serverTls } from '../../support/certificates';
import { domain, GREETING } from '../../support/frames';
import { closedPort, PROXIES } from '../../support/proxies';
import { failureOf, httpsRegistry, listen, sessionAt, tlsRegistry } from '../../support/scripted-registry';

const named = { ...clientTls, servername: 'localhost' };

describe.each(Object.entries(PROXIES))('through %s', (_kind, start) => {
  test.each([tlsRegistry, httpsRegistry])('the proxy resolves the name (%#)', async (registry) => {
    const [{ url }, { proxy, asked }] = [await registry(), await start()];
    const { session } = sessionAt(url.replace('127.0.0.1', 'registry.invalid'), { proxy, tls: named });
    expect((await session.send(domain('info'))).result.code).toBe(1000);
    expect(new Set(asked)).toEqual(new Set(['registry.invalid']));
  });

  test('a tunnel’s greeting is not lost behind the proxy’s answer', async () => {
    const port = await listen(createServer((socket) => socket.write(encodeFrame(GREETING))));
    const { session } = sessionAt(`tcp://127.0.0.1:${port}`, { proxy: (await start()).proxy });
    expect(await session.passwordLimits()).toEqual({ least: 6, most: 16 });
  });

  test('TLS is verified end to end', async () => {
    const registry = await tlsRegistry();
    const tls = { ...clientTls, ca: issue('Unrelated CA').certFile };
    const { session } = sessionAt(registry.url, { proxy: (await start()).proxy, tls });
    expect([(await failureOf(session.connect())).step, registry.frames]).toEqual(['tls', []]);
  });

  test('a proxy that fails never leads to a direct connection', async () => {
    const registry = await tlsRegistry();
    const { proxy: forbidding } = await start({ isClosed: true });
    for (const proxy of [forbidding, forbidding.replace(/\d+$/, String(await closedPort()))])
      expect(await failureOf(sessionAt(registry.url, { proxy }).session.connect())).toMatchObject({
        kind: 'not-sent',
        step: 'proxy',
      });
    expect(registry.sockets).toEqual([]);
  });
});

test.runIf(process.platform === 'linux')('localAddress is where the registry sees us come from', async () => {
  const registry = await tlsRegistry();
  await sessionAt(registry.url, { localAddress: '127.0.0.7' }).session.connect();
  expect(registry.sockets[0].remoteAddress).toBe('127.0.0.7');
});

test('through a tunnel, Host follows tls.servername', async () => {
  const registry = await httpsRegistry();
  await sessionAt(registry.url, { tls: named }).session.connect();
  expect(new Set(registry.hosts)).toEqual(new Set(['localhost']));
});

test.each(['', '\n', '\r\n'])('a length that leaves out its own four bytes is named (%j)', async (ending) => {
  const frame = encodeFrame(GREETING + ending);
  frame.writeUInt32BE(frame.length - 4);
  const port = await listen(createTlsServer(serverTls, (socket) => socket.on('error', () => undefined).write(frame)));
  const { message } = await failureOf(sessionAt(`tls://127.0.0.1:${port}`).session.connect());
  expect(message).toContain('leaves out its own four bytes');
});

test.each([
  [{ proxy: 'socks5://me:hunter2@127.0.0.1:1080' }, /^(?!.*hunter2).*proxyPasswordEnv/],
  [{ proxy: 'ftp://proxy.example' }, /socks5:/],
  [{ proxy: 'socks5://proxy.example', url: 'tcp://127.0.0.1:700' }, /not encrypted/],
  [{ localAddress: 'eth0' }, /IP address/],
  [{ tls: { fingerprint: 'AB:CD' } }, /64 hexadecimal/],
])('%j is a mistake in a profile', (more, message) => {
  const profile = { dialect: 'ietf', url: 'tls://epp.example', clientId: 'REG-A', ...more };
  expect(() => parseProfileSetting({ profile }, '/')).toThrow(message);
});
