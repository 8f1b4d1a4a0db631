import { createServer as createHttpsServer } from 'node:https';
import type { Socket } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { describe, expect, test } from 'vitest';
import { SendError } from '../../src/client/send-error';
import { encodeFrame, FrameSplitter } from '../../src/client/transports/framing';
import { serverTls } from '../support/certificates';
import { domain, GREETING, reply } from '../support/frames';
import { listen, sessionAt, verbOf } from '../support/scripted-registry';

const COMMANDS = [
  ['create', 'one.example'],
  ['info', 'two.example'],
  ['delete', 'three.example'],
];
const MOMENTS = [
  'before the request',
  'inside the request',
  'before the answer',
  'inside the header',
  'inside the body',
  'after the answer',
  'late',
] as const;
type Moment = (typeof MOMENTS)[number];

const subjectOf = (frame: string) => /<d:name>([^<]*)/.exec(frame)?.[1] ?? verbOf(frame);

/** A registry that fails once, at one moment of one exchange. Its answers name what they answer. */
class FaultyRegistry {
  readonly carriedOut: string[] = [];
  hasFailed = false;
  /** Makes the client stop waiting, so that an answer can be late without a clock. */
  giveUp = () => {};
  private exchanges = 0;
  private lateAnswer: (() => void) | undefined;

  constructor(
    private readonly step: number,
    private readonly moment: Moment,
  ) {}

  /** Whether the exchange that is next to be answered fails at this moment. */
  failsAt(moment: Moment) {
    if (this.hasFailed || this.exchanges !== this.step || this.moment !== moment) return false;
    return (this.hasFailed = true);
  }

  answer(socket: Socket, request: string | undefined, wrap: (text: string) => Buffer) {
    const subject = request === undefined ? 'hello' : subjectOf(request);
    this.lateAnswer?.();
    this.lateAnswer = undefined;
    this.carriedOut.push(subject);
    const bytes = wrap(subject === 'hello' ? GREETING : reply(subject === 'logout' ? 1500 : 1000, subject));
    if (this.failsAt('before the answer')) socket.destroy();
    else if (this.failsAt('inside the header')) socket.end(bytes.subarray(0, 2));
    else if (this.failsAt('inside the body')) socket.end(bytes.subarray(0, -20));
    else if (this.failsAt('after the answer')) socket.end(bytes);
    else if (this.failsAt('late')) {
      this.lateAnswer = () => void socket.write(bytes);
      this.giveUp();
    } else socket.write(bytes);
    this.exchanges++;
  }
}

async function overTls(registry: FaultyRegistry) {
  const server = createTlsServer(serverTls, (socket) => {
    const splitter = new FrameSplitter();
    const cutsBeforeRequest = () => registry.failsAt('before the request') && socket.destroy();
    socket.setNoDelay(true).on('error', () => undefined);
    if (registry.failsAt('inside the request')) return void socket.destroy();
    registry.answer(socket, undefined, encodeFrame);
    socket.on('data', (chunk) => {
      if (registry.failsAt('inside the request')) return void socket.destroy();
      for (const frame of splitter.push(chunk)) registry.answer(socket, String(frame), encodeFrame);
      setImmediate(cutsBeforeRequest);
    });
    setImmediate(cutsBeforeRequest);
  });
  server.on('connection', (socket) => registry.failsAt('before the request') && socket.destroy());
  return sessionAt(`tls://127.0.0.1:${await listen(server)}`);
}

function asHttp(text: string) {
  const headers = `Set-Cookie: JSESSIONID=1\r\nContent-Length: ${Buffer.byteLength(text)}`;
  return Buffer.from(`HTTP/1.1 200 OK\r\n${headers}\r\n\r\n${text}`);
}

async function overHttps(registry: FaultyRegistry) {
  const server = createHttpsServer(serverTls, async (request) => {
    const { socket } = request;
    if (registry.failsAt('inside the request')) return void socket.destroy();
    registry.answer(socket, Buffer.concat(await request.toArray()).toString(), asHttp);
  });
  server.on('connection', (socket) => registry.failsAt('before the request') && socket.destroy());
  return sessionAt(`https://127.0.0.1:${await listen(server)}/registry/epp`, { dialect: 'nask-2.1' });
}

const STEPS = ['greeting', 'login', ...COMMANDS.map(([verb]) => verb), 'logout'];
// The delete shows that the session recovers. A cut there would only repeat the one at the create.
const CUTS = STEPS.flatMap((name, step) =>
  name === 'delete' ? [] : MOMENTS.map((moment) => ({ name, step, moment })),
);

describe.each([
  ['TLS', overTls],
  ['HTTPS', overHttps],
])('over %s', (_name, connect) => {
  test.each(CUTS)('a failure at the $name, $moment, repeats nothing and mixes up nothing', async ({ step, moment }) => {
    const registry = new FaultyRegistry(step, moment);
    const { session, exchanges } = await connect(registry);
    const attempt = (work: (signal: AbortSignal) => Promise<unknown>) => {
      const patience = new AbortController();
      registry.giveUp = () => patience.abort();
      return work(patience.signal).catch((error) => (expect(error).toBeInstanceOf(SendError), error));
    };
    const outcomes = [];
    for (const [verb, name] of COMMANDS)
      outcomes.push(await attempt((signal) => session.send(domain(verb, name), { signal })));
    await attempt((signal) => session.logOut(signal));
    await session.close();

    expect(registry.hasFailed).toBe(true);
    expect(outcomes.filter((outcome) => outcome instanceof SendError).length).toBeLessThanOrEqual(1);
    COMMANDS.forEach(([verb, name], index) => {
      const outcome = outcomes[index];
      const times = registry.carriedOut.filter((subject) => subject === name).length;
      if (!(outcome instanceof SendError)) return expect([outcome.result.message, times]).toEqual([name, 1]);
      expect(times).toBeLessThanOrEqual(outcome.wasSent ? 1 : 0);
      if (outcome.wasSent && verb !== 'info') expect(outcome.kind).toBe('outcome-unknown');
    });
    for (const { request, result } of exchanges()) {
      if (request && result) expect(result.kind === 'greeting' ? 'hello' : result.message).toBe(subjectOf(request));
    }
  });
});
