import { createHash, X509Certificate } from 'node:crypto';
import { createServer as createHttpServer } from 'node:http';
import { createServer as createTcpServer, type AddressInfo } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { afterAll, describe, expect, test } from 'vitest';
import { diagnose, stepLines, type DiagnosisStep } from '../../../src/client/doctor';
import { heldInMemory } from '../../../src/client/secret-source';
import { encodeFrame } from '../../../src/client/transports/framing';
import { DIALECTS, findDialect } from '../../../src/dialects';
import { PracticeRegistries } from '../../../src/practice/built-in';
import { ca, clientTls, issue, server, serverTls } from '../../support/certificates';
import { epp, GREETING, reply } from '../../support/frames';
import { httpsRegistry, listen, PASSWORD, profileAt, tlsRegistry } from '../../support/scripted-registry';

const lasting = issue('lasting', ca, 90);
const stranger = issue('stranger', issue('Other CA'), 90);
const tls = { ...clientTls, cert: lasting.certFile, key: lasting.keyFile };
const NASK = { dialect: 'nask-1.0' };

const examine = (url: string, profile = {}, options = {}) =>
  diagnose(profileAt(url, { tls, ...profile }), { secrets: heldInMemory(PASSWORD), ...options });
const statuses = (steps: DiagnosisStep[]) => steps.map(({ status }) => status).join(' ');
const serving = async (text: string) =>
  `tls://127.0.0.1:${await listen(createTlsServer(serverTls, (socket) => socket.on('error', () => undefined).write(encodeFrame(text))))}`;

function expectFailure(steps: DiagnosisStep[], id: string, detail: RegExp, cure: RegExp) {
  const at = steps.findIndex(({ status }) => status === 'failed');
  expect(steps[at]).toMatchObject({ id, detail: expect.stringMatching(detail), cure: expect.stringMatching(cure) });
  expect(steps.slice(at + 1).filter(({ status }) => status !== 'skipped')).toEqual([]);
  expect(steps).toHaveLength(6);
}

describe('against the practice registries', () => {
  const registries = new PracticeRegistries();
  afterAll(() => registries.close());
  const practice = async (id: string, asId = id) => {
    const { profile, password } = await registries.profileFor('practice', findDialect(id)!);
    const [told, labels]: [DiagnosisStep[], string[]] = [[], []];
    const steps = await diagnose(
      { ...profile, dialect: findDialect(asId)! },
      {
        secrets: heldInMemory(password),
        onStep: (step) => told.push(step),
        onExchange: ({ label }) => labels.push(label),
      },
    );
    expect(told).toEqual(steps);
    expect(JSON.stringify(steps)).not.toContain(password);
    return { steps, labels };
  };

  test.each(DIALECTS.map(({ id }) => id))('%s passes, and is logged out of where that is safe', async (id) => {
    const { steps, labels } = await practice(id);
    expect(statuses(steps)).toBe('ok ok ok ok ok ok');
    expect(labels.slice(1)).toEqual(id === 'ficora' ? ['login'] : ['login', 'logout']);
  });

  test.each([
    ['fred', 'ficora'],
    ['fred', 'ietf'],
    ['ficora', 'fred'],
    ['nask-2.1', 'nask-2.0'],
    ['nask-2.1', 'nask-1.0'],
  ])('%s taken for %s is found out before a login', async (id, asId) => {
    const { steps, labels } = await practice(id, asId);
    expectFailure(steps, 'greeting', /but the profile is for/, new RegExp(`\`dialect\` to \`${id}\``));
    expect(labels).not.toContain('login');
  });

  test('Ficora taken for a standard registry is a warning', async () => {
    expect((await practice('ficora', 'ietf')).steps[4]).toMatchObject({
      status: 'warning',
      cure: expect.stringContaining('`ficora`'),
    });
  });
});

describe('files', () => {
  test('FRED’s MD5 fingerprint, the subject and the issuer are shown', async () => {
    const [files] = await examine((await tlsRegistry()).url, { dialect: 'fred' });
    const md5 = createHash('md5').update(new X509Certificate(lasting.cert).raw).digest('hex');
    expect(files.detail.replaceAll(':', '').toLowerCase()).toContain(md5);
    expect(files.detail).toMatch(/CN=lasting.*CN=Example CA/);
  });

  test('a certificate that ends soon is a warning', async () => {
    const steps = await examine((await tlsRegistry()).url, { tls: clientTls });
    expect([statuses(steps), steps[0].detail]).toEqual([
      'warning ok ok ok ok ok',
      expect.stringMatching(/expires soon/),
    ]);
  });

  test('a wrong key stops it before any connection', async () => {
    const registry = await tlsRegistry();
    const steps = await examine(registry.url, { tls: { ...tls, key: server.keyFile } });
    expectFailure(steps, 'files', /server\.key.*does not match/, /^Use the key/);
    expect([steps[0].isLocal, registry.sockets]).toEqual([true, []]);
  });
});

describe('name lookup', () => {
  test.each([
    [/was not found/, () => Promise.reject(Object.assign(new Error('raw'), { code: 'ENOTFOUND' }))],
    [/got no answer/, () => new Promise(() => undefined)],
  ])('%s', async (detail, lookup) => {
    const steps = await examine('tls://epp.invalid', { dialect: 'ficora', timeoutSeconds: 0.05 }, { lookup });
    expectFailure(steps, 'lookup', detail, /network.*documented addresses/);
  });

  test('the connection goes to the address that was found', async () => {
    const url = (await tlsRegistry()).url.replace('127.0.0.1', 'localhost');
    const steps = await examine(url, {}, { lookup: async () => [{ address: '127.0.0.1', family: 4 }] });
    expect([statuses(steps), steps[1].detail]).toEqual(['ok ok ok ok ok ok', '`localhost` is at 127.0.0.1.']);
  });
});

test('a closed port names Ficora’s list of addresses', async () => {
  const closed = createTcpServer();
  await listen(closed);
  const { port } = closed.address() as AddressInfo;
  await new Promise((done) => closed.close(done));
  const steps = await examine(`tls://127.0.0.1:${port}`, { dialect: 'ficora' });
  expectFailure(steps, 'connect', /refused the connection/, /port.*IP addresses listed/);
});

describe('TLS', () => {
  test.each([
    [{ ca: undefined }, /not trusted.*Example CA.*fingerprint/, /`tls\.ca`/],
    [{ servername: 'other.example' }, /does not name `other\.example`/, /`tls\.servername`/],
  ])('with %j', async (change, detail, cure) => {
    expectFailure(await examine((await tlsRegistry()).url, { tls: { ...tls, ...change } }), 'tls', detail, cure);
  });

  test('a plain HTTP port', async () => {
    const port = await listen(createHttpServer());
    expectFailure(await examine(`tls://127.0.0.1:${port}`), 'tls', /does not speak TLS/, /port/);
  });

  test.each([
    ['fred', tlsRegistry],
    ['nask-1.0', httpsRegistry],
  ])('%s: an alert after a TLS 1.3 handshake fails this step, not the next', async (dialect, start) => {
    const steps = await examine((await start()).url, { dialect, tls: { ca: ca.certFile } });
    expect(steps[0].status).toBe('warning');
    expectFailure(steps, 'tls', /refused[^]*TLS 1\.3/, /`tls\.cert`.*needs a client certificate/);
  });

  test('a silent hang-up after a TLS 1.3 handshake points to the certificate', async () => {
    const profile = { dialect: 'ficora', tls: { ...tls, cert: stranger.certFile, key: stranger.keyFile } };
    const steps = await examine((await tlsRegistry()).url, profile);
    expectFailure(steps, 'greeting', /hung up[^]*TLS 1\.3/, /stranger\.pem.*uploaded.*IP addresses/);
  });
});

describe('greeting', () => {
  test.each([
    ['ficora', /if this port speaks HTTP.*IP addresses listed/],
    ['nask-2.1', /NASK.* speaks EPP over HTTPS/],
  ])('tls:// to a server that waits, as %s', async (dialect, cure) => {
    const url = (await httpsRegistry()).url.replace('https', 'tls');
    expectFailure(await examine(url, { dialect, timeoutSeconds: 1.5 }), 'greeting', /No answer came/, cure);
  });

  test('https:// to FRED', async () => {
    const url = (await serving(GREETING)).replace('tls', 'https');
    expectFailure(await examine(url, { dialect: 'fred' }), 'greeting', /not HTTP/, /FRED speaks EPP over TLS/);
  });

  test.each([
    [403, /knows the certificate/],
    [404, /with its path/],
    [200, /with its path/],
    [503, /later/],
  ])('a web page with HTTP %i', async (status, cure) => {
    const { url } = await httpsRegistry({ hello: (response) => response.writeHead(status).end('<html>No</html>') });
    expectFailure(await examine(url, NASK), 'greeting', new RegExp(`web page \\(HTTP ${status}`), cure);
  });

  test.each([
    [2502, /4 sessions/],
    [7040, /maintenance/],
  ])('%i in its place', async (code, cure) => {
    const steps = await examine(await serving(reply(code)), { dialect: 'ficora' });
    expectFailure(steps, 'greeting', new RegExp(`greeting came ${code}`), cure);
  });

  test.each([
    ['2001-01-01T00:00:00Z', 'warning'],
    ['2001-01-01T00:00:00', 'ok'],
  ])('a clock at %s is %s, and a declined password skips the login', async (date, status) => {
    const url = await serving(epp(`<greeting><svID>A\u009b2J</svID><svDate>${date}</svDate></greeting>`));
    const steps = await examine(url, {}, { secrets: heldInMemory('') });
    expect(statuses(steps)).toBe(`ok ok ok ok ${status} skipped`);
    expect(stepLines(steps[4]).join()).toContain('A\\u{9b}2J');
  });
});

describe('login', () => {
  test.each([
    ['ietf', 2200, /test and production/],
    ['ietf', 2999, /support/],
    ['fred', 2501, /MD5 fingerprint/],
    ['fred', 2502, /5 sessions/],
    ['ficora', 2200, /uploaded/],
    ['ficora', 7010, /45 hours/],
    ['ficora', 7020, /idle/],
    ['ficora', 7030, /password/],
  ])('%s refuses with %i, and is asked once', async (dialect, code, cure) => {
    const registry = await tlsRegistry({ login: () => reply(code, `No. Not ${PASSWORD}`) });
    const steps = await examine(registry.url, { dialect });
    expectFailure(steps, 'login', new RegExp(`refused with ${code}.*Not \\*{8}`), cure);
    expect(registry.verbs()).toEqual(['login']);
  });

  test('a hang-up', async () => {
    const registry = await tlsRegistry({ login: (socket) => socket.destroy() });
    expectFailure(await examine(registry.url), 'login', /connection ended/, /certificate/);
  });

  test('cancelling is no failure', async () => {
    const cancel = new AbortController();
    const registry = await tlsRegistry({ login: () => cancel.abort() });
    expect(statuses(await examine(registry.url, {}, { signal: cancel.signal }))).toBe('ok ok ok ok ok skipped');
  });
});
