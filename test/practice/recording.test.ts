import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from 'node:tls';
import { expect, onTestFinished, test, vi } from 'vitest';
import type { Exchange } from '../../src/client/exchange';
import { encodeFrame, FrameSplitter } from '../../src/client/transports/framing';
import { parseConfig } from '../../src/config/parse';
import { PracticeRegistries } from '../../src/practice/built-in';
import { startRecording } from '../../src/practice/recording';
import { queriesOnly } from '../../src/practice/recording/guard';
import { Traffic } from '../../src/practice/serve/traffic';
import { checker, dialect, objectCommand } from '../support/checking';
import { folderWith } from '../support/epp';
import { domain, reply } from '../support/frames';
import { failureOf, profileAt, sessionAt, tlsRegistry } from '../support/scripted-registry';

async function proxyTo(profile, isGuarded = true) {
  const [seen, folder]: [Exchange[], string] = [[], folderWith({})];
  const secrets = { get: () => expect.fail('It asked for a secret.'), refused: vi.fn(), changed: vi.fn() };
  const traffic = new Traffic(profile.dialect, (exchange) => seen.push(exchange));
  const recording = await startRecording(profile, {
    secrets,
    traffic,
    port: 0,
    guard: isGuarded ? queriesOnly(profile, 'say so') : undefined,
  });
  onTestFinished(() => recording.close());
  await recording.announceIn(folder);
  const [own] = parseConfig(readFileSync(join(folder, 'epp.config.json'), 'utf8'), '', folder).profiles;
  return { own, exchanges: () => (traffic.flush(), seen) };
}

function rawClient({ url, tls }) {
  const files = Object.fromEntries(['cert', 'key', 'ca'].map((name) => [name, readFileSync(tls[name])]));
  const socket = connect({ host: '127.0.0.1', port: Number(new URL(url).port), ...files }).on('error', () => undefined);
  const [splitter, frames]: [FrameSplitter, Buffer[]] = [new FrameSplitter(), []];
  socket.on('data', (chunk) => frames.push(...splitter.push(chunk)));
  return { socket, frames };
}

test.each(['fred', 'nask-2.1'])('to production %s, two clients’ queries pass and a change does not', async (id) => {
  const registries = new PracticeRegistries(checker);
  onTestFinished(() => registries.close());
  const { profile, password } = await registries.profileFor('practice', dialect(id));
  const { own, exchanges } = await proxyTo(profile);
  const [a, b] = [0, 1].map(() => sessionAt(own.url, { dialect: id, tls: own.tls, password }).session);
  const about = (verb: string) =>
    objectCommand(id, `domain:${verb}`, `<domain:name>taken.${id === 'fred' ? 'cz' : 'pl'}</domain:name>`);
  expect((await a.send(about('delete'))).result.message).toMatch(/EPP Workbench proxy, not by the registry.*say so/);
  expect((await Promise.all([a.send(about('info')), b.send(about('info'))])).map(({ result }) => result.code)).toEqual([
    1000, 1000,
  ]);
  expect(exchanges().filter(({ label }) => label.startsWith('domain:'))).toHaveLength(3);
  expect(JSON.stringify(exchanges().map(({ request, response }) => [request, response]))).not.toContain(password);
});

test('a refusal keeps its place among the answers to commands that were sent together', async () => {
  const registry = await tlsRegistry();
  const { socket, frames } = rawClient((await proxyTo(profileAt(registry.url))).own);
  socket.write(Buffer.concat(['info', 'delete', 'check'].map((verb) => encodeFrame(domain(verb)))));
  await vi.waitUntil(() => frames.length === 4);
  expect([frames.slice(1).map((frame) => /code="(\d+)/.exec(String(frame))![1]), registry.verbs()]).toEqual([
    ['1000', '2306', '1000'],
    ['info', 'check'],
  ]);
});

test('bytes pass as they are, and when one side hangs up so does the other', async () => {
  const odd = Buffer.concat([Buffer.from(reply(1000)), Buffer.from([0xff, 0, 13])]);
  const registry = await tlsRegistry({
    info: (socket) => void socket.write(encodeFrame(odd)),
    delete: (socket) => void socket.destroy(),
  });
  const { own, exchanges } = await proxyTo(profileAt(registry.url), false);
  const { socket, frames } = rawClient(own);
  const requests = [`\uFEFF${domain('info')}\r\n`, domain('delete')];
  socket.write(encodeFrame(requests[0]));
  await vi.waitUntil(() => frames[1]);
  await once(socket.resume().end(encodeFrame(requests[1])), 'close');
  expect([frames[1], registry.frames]).toEqual([odd, requests]);
  await vi.waitUntil(() => exchanges().at(-1)?.failure?.includes('may have been carried out'));

  const second = rawClient(own);
  await vi.waitUntil(() => second.frames[0]);
  second.socket.destroy();
  await once(registry.sockets[1], 'close');
});

test('without the proxy’s own certificate, nobody borrows the registrar’s', async () => {
  const registry = await tlsRegistry();
  const { own } = await proxyTo(profileAt(registry.url));
  for (const tls of [{ ca: own.tls.ca }, { ...profileAt('').tls, ca: own.tls.ca }])
    await failureOf(sessionAt(own.url, { tls }).session.connect());
  expect(registry.sockets).toEqual([]);
});
