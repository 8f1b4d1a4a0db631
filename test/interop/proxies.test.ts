import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { file } from '../support/certificates';
import { domain } from '../support/frames';
import { closedPort } from '../support/proxies';
import { failureOf, httpsRegistry, sessionAt, tlsRegistry } from '../support/scripted-registry';

const PROGRAMS = {
  socks5: (port: number) => spawn('microsocks', ['-i', '127.0.0.1', '-p', String(port), '-u', 'me', '-P', 's3cret']),
  http: (port: number) =>
    spawn('tinyproxy', ['-d', '-c', file('tinyproxy.conf', `Port ${port}\nListen 127.0.0.1\nBasicAuth me s3cret\n`)]),
};

test.each(Object.entries(PROGRAMS))('both transports go through Debian’s %s proxy', async (scheme, start) => {
  const port = await closedPort();
  const program = start(port);
  onTestFinished(() => (vi.unstubAllEnvs(), void program.kill('SIGKILL')));
  await vi.waitFor(async () => {
    const probe = connect(port, '127.0.0.1');
    await once(probe, 'connect').finally(() => probe.destroy());
  }, 10_000);
  const route = { proxy: `${scheme}://me@127.0.0.1:${port}`, proxyPasswordEnv: 'TEST_PROXY_PW' };
  for (const { url } of [await tlsRegistry(), await httpsRegistry()]) {
    vi.stubEnv('TEST_PROXY_PW', 'wrong');
    expect((await failureOf(sessionAt(url, route).session.connect())).message).toContain('refused the user name');
    vi.stubEnv('TEST_PROXY_PW', 's3cret');
    expect((await sessionAt(url, route).session.send(domain('info'))).result.code).toBe(1000);
  }
});
