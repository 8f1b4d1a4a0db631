import { X509Certificate } from 'node:crypto';
import { createServer } from 'node:net';
import tls from 'node:tls';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { diagnose } from '../../../src/client/doctor';
import { heldInMemory } from '../../../src/client/secret-source';
import { ca, clientTls, file, issue, server } from '../../support/certificates';
import { GREETING, reply } from '../../support/frames';
import { closedPort, PROXIES } from '../../support/proxies';
import { httpsRegistry, listen, PASSWORD, profileAt, tlsRegistry } from '../../support/scripted-registry';

afterEach(() => vi.unstubAllEnvs());

async function failureAt(url: string, profile = {}, password = PASSWORD) {
  const steps = await diagnose(profileAt(url, profile), { secrets: heldInMemory(password) });
  return steps.find(({ status }) => status === 'failed');
}

/** Fails at this step for this cause, and connects once the profile is changed as `mend` reads the cure. */
async function cured(url: string, profile, id: string, cause: RegExp, mend: (cure: string) => object) {
  const failure = await failureAt(url, profile);
  expect(failure).toMatchObject({ id, detail: expect.stringMatching(cause) });
  const mended = { url, ...profile, ...(await mend(failure!.cure!)) };
  expect(await failureAt(mended.url, mended)).toBeUndefined();
  return failure!;
}

const told = (cure: string, setting: string) => new RegExp(`\`${setting}\` (?:to|with) \`([^\`]+)\``).exec(cure)![1];
const pinning = (cure: string) => ({ tls: { ...clientTls, fingerprint: told(cure, 'tls.fingerprint') } });
const saying = (words: RegExp, change: object) => (cure: string) => (expect(cure).toMatch(words), change);
const withNames = (...names: string[]) => ({
  extensions: [{ name: 'subjectAltName', altNames: names.map((value) => ({ type: 2, value })) }],
});

describe('the server’s certificate', () => {
  const middle = issue('Middle CA', ca, 2, undefined, { extensions: [{ name: 'basicConstraints', cA: true }] });
  const leaf = issue('leaf', middle, 2, server.key);
  const serving = async ({ cert, key }, more = '') =>
    (await tlsRegistry({}, { cert: cert + more, key, ciphers: 'DEFAULT@SECLEVEL=0' })).url;

  test.each([
    ['has expired', () => issue('expired', ca, -1), /expired on/],
    ['has no usable name', () => issue('EPP Server Two', ca, 2, undefined, { extensions: [] }), /no usable name/],
    ['is signed with SHA-1', () => issue('sha1', ca, 2, undefined, { hash: 'sha1' }), /signed with SHA-1/],
    ['is self-signed and nameless', () => issue('Just Me'), /no usable name/],
  ])('that %s is pinned', async (_title, made, cause) => {
    const { detail, cure } = await cured(await serving(made()), {}, 'tls', cause, pinning);
    expect(detail + cure).not.toMatch(/client certificate|nothing in|tls\.ca/);
  });

  test('that differs from the pin is refused though its authority is trusted', async () => {
    const fingerprint = new X509Certificate(ca.cert).fingerprint256.replaceAll(':', '').toLowerCase();
    await cured(await serving(server), { tls: { ...clientTls, fingerprint } }, 'tls', /is not the one/, pinning);
  });

  test.each(['epp.example', '*.registry.example'])('that names %s needs tls.servername', async (name) => {
    const url = await serving(issue('named', ca, 2, undefined, withNames(name)));
    await cured(url, {}, 'tls', /does not name/, (cure) => ({
      tls: { ...clientTls, servername: told(cure, 'tls.servername') },
    }));
  });

  test('that comes without its intermediate needs that in tls.ca', async () => {
    const cure = saying(/certificate of its issuer.*`tls.ca`/, { tls: { ...clientTls, ca: middle.certFile } });
    await cured(await serving(leaf), {}, 'tls', /sends no intermediate/, cure);
  });

  test('of an unknown authority is trusted by what the editor would write', async () => {
    const url = await serving(leaf, middle.cert);
    const { certificate } = await cured(url, { tls: { ...clientTls, ca: undefined } }, 'tls', /not trusted/, pinning);
    expect(
      await failureAt(url, { tls: { ...clientTls, ca: file('offered.pem', certificate!.authority!.pem) } }),
    ).toBeUndefined();
  });

  test('may itself be tls.ca, and tls.servername may be an IP address', async () => {
    const url = (await serving(leaf)).replace('127.0.0.1', 'localhost');
    expect(await failureAt(url, { tls: { ...clientTls, ca: leaf.certFile, servername: '127.0.0.1' } })).toBeUndefined();
    expect(await failureAt(url, { tls: { ...clientTls, ca: leaf.certFile, servername: '127.0.0.9' } })).toMatchObject({
      id: 'tls',
    });
  });
});

describe('outdated TLS is named, and the client certificate is not blamed', () => {
  const sized = (width: number, ...parts: Buffer[]) => {
    const [length, body] = [Buffer.alloc(width), Buffer.concat(parts)];
    length.writeUIntBE(body.length, 0, width);
    return Buffer.concat([length, body]);
  };
  const hex = (text: string) => Buffer.from(text, 'hex');
  const record = (type: string, ...parts: Buffer[]) =>
    Buffer.concat([hex('160303'), sized(2, hex(type), sized(3, ...parts))]);
  const hello = (cipher: string, extensions: string) =>
    record('02', hex('0303'), Buffer.alloc(32, 1), hex(`00${cipher}00${extensions}`));
  const smallKey = [
    hello('009e', '0005ff01000100'),
    record('0b', sized(3, sized(3, new X509Certificate(server.cert).raw))),
    record(
      '0c',
      sized(2, Buffer.alloc(64, 255)),
      sized(2, hex('02')),
      sized(2, Buffer.alloc(64, 7)),
      hex('0401'),
      sized(2, Buffer.alloc(256)),
    ),
  ];
  const answering = async (...records: Buffer[]) =>
    `tls://127.0.0.1:${await listen(createServer((socket) => socket.once('data', () => socket.write(Buffer.concat(records)))))}`;

  test.each([
    [
      /no shared cipher/,
      async () => (await tlsRegistry({}, { ciphers: 'ECDHE-ECDSA-AES128-SHA', maxVersion: 'TLSv1.2' })).url,
    ],
    [/secure renegotiation/, () => answering(hello('c02f', ''))],
    [/Diffie-Hellman.*too small/, () => answering(...smallKey)],
  ])('%s', async (cause, url) => {
    // Not every Node offers a cipher with plain Diffie-Hellman.
    const usual = tls.DEFAULT_CIPHERS;
    tls.DEFAULT_CIPHERS = 'ECDHE-RSA-AES128-GCM-SHA256:DHE-RSA-AES128-GCM-SHA256';
    onTestFinished(() => void (tls.DEFAULT_CIPHERS = usual));
    const { id, detail, cure } = (await failureAt(await url()))!;
    expect([id, detail]).toEqual(['tls', expect.stringMatching(cause)]);
    expect(detail + cure).not.toContain('certificate');
    expect(cure).toContain('TLS tunnel');
  });
});

describe.each(Object.entries(PROXIES))('the %s proxy', (kind, start) => {
  test('has a step of its own', async () => {
    const profile = profileAt((await tlsRegistry()).url, { proxy: (await start()).proxy });
    const steps = await diagnose(profile, { secrets: heldInMemory(PASSWORD) });
    expect(
      steps
        .slice(1)
        .map(({ id, status }) => `${id} ${status}`)
        .join(),
    ).toBe('proxy ok,lookup skipped,connect ok,tls ok,greeting ok,login ok');
  });

  test('is not running, or is the other kind', async () => {
    const [{ url }, { proxy }] = [await tlsRegistry(), await start()];
    const stopped = proxy.replace(/\d+$/, String(await closedPort()));
    await cured(
      url,
      { proxy: stopped },
      'proxy',
      /refused the connection/,
      saying(/port in the profile’s `proxy`/, { proxy }),
    );
    const other = proxy.replace(kind, kind === 'http' ? 'socks5' : 'http');
    await cured(url, { proxy: other }, 'proxy', /does not answer as/, (cure) => ({
      proxy: other.replace(/^.*\/\//, told(cure, 'proxy')),
    }));
  });

  test('wants a password', async () => {
    const [{ url }, { proxy }] = [await tlsRegistry(), await start({ login: 'me@here:s3cret' })];
    const account = { proxy: proxy.replace('//', '//me%40here@'), proxyPasswordEnv: 'TEST_PROXY_PW' };
    await cured(
      url,
      account,
      'proxy',
      /needs a password/,
      (cure) => (vi.stubEnv(/`(\w+)`/.exec(cure)![1], 's3cret'), {}),
    );
    await cured(url, { proxy }, 'proxy', /wants a user name/, saying(/before an `@`.*`proxyPasswordEnv`/, account));
  });

  test('cannot reach the registry, or may not', async () => {
    const [{ url }, { proxy }] = [await tlsRegistry(), await start()];
    await cured(
      `tls://127.0.0.1:${await closedPort()}`,
      { proxy },
      'connect',
      /could not find or reach/,
      saying(/profile’s `url`/, { url }),
    );
    await cured(
      url,
      { proxy: (await start({ isClosed: true })).proxy },
      'proxy',
      /does not allow/,
      saying(/operator allow/, { proxy }),
    );
  });
});

describe('the files and the address', () => {
  const withTls = (more: object) => ({ tls: { ...clientTls, ...more } });
  const NASK = { dialect: 'nask-1.0' };

  test.each([
    ['no key', { key: undefined }, 'files', /no private key/, /key’s file in `tls.key`/],
    ['a key for a certificate', { cert: clientTls.key }, 'files', /private key, not/, /Name it in `tls.key`/],
    ['another key', { key: server.keyFile }, 'files', /does not match/, /key that it was made with/],
    ['an expired certificate', { cert: issue('over', ca, -1).certFile }, 'files', /expired/, /Get a new one/],
    ['no certificate', { cert: undefined, key: undefined }, 'tls', /refused/, /set `tls.cert` and `tls.key`/],
  ])('%s', async (_title, wrong, id, cause, cure) => {
    await cured((await tlsRegistry()).url, withTls(wrong), id, cause, saying(cure, withTls({})));
  });

  test('a closed port', async () => {
    const { url } = await tlsRegistry();
    await cured(`tls://127.0.0.1:${await closedPort()}`, {}, 'connect', /refused/, saying(/host and port/, { url }));
  });

  test('the wrong scheme', async () => {
    const { url } = await httpsRegistry();
    const wrong = url.replace('https', 'tls');
    await cured(wrong, { ...NASK, timeoutSeconds: 1 }, 'greeting', /No answer/, (cure) => ({
      timeoutSeconds: 20,
      url: wrong.replace('tls://', told(cure, 'url')),
    }));
  });

  test('the wrong dialect', async () => {
    const { url } = await tlsRegistry(
      {},
      {},
      GREETING.replace('urn:example:offered', 'http://www.nic.cz/xml/epp/domain-1.4'),
    );
    await cured(url, {}, 'greeting', /FRED/, (cure) => ({ dialect: told(cure, 'dialect') }));
  });
});

test('a localAddress that this machine lacks is removed', async () => {
  await cured(
    (await tlsRegistry()).url,
    { localAddress: '192.0.2.7' },
    'connect',
    /not an address of this machine/,
    saying(/`localAddress`, or remove/, { localAddress: undefined }),
  );
});

test('HTTPS_PROXY is mentioned, without its value, and is not used', async () => {
  const [{ url }, { proxy, asked }] = [await tlsRegistry(), await PROXIES.http()];
  vi.stubEnv('HTTPS_PROXY', proxy);
  const steps = await diagnose(profileAt(url), { secrets: heldInMemory(PASSWORD) });
  expect([steps[2].detail, asked]).toEqual([expect.stringContaining('`HTTPS_PROXY` is set'), []]);
  expect(JSON.stringify(steps)).not.toContain(proxy);
});

describe('the login', () => {
  const FEE = 'urn:ietf:params:xml:ns:epp:fee-1.0';
  const greeting = GREETING.replace('</svcMenu>', `<svcExtension><extURI>${FEE}</extURI></svcExtension></svcMenu>`);

  test('leaves out an extension that the account may not use', async () => {
    const login = (_socket, frame) => (frame.includes(FEE) ? reply(2306, `Not for you: ${FEE}`) : reply(1000));
    const { url } = await tlsRegistry({ login }, {}, greeting);
    await cured(url, {}, 'login', /2306/, (cure) => ({
      login: { without: [/add `(.*?)` to the profile’s `login.without`/.exec(cure)![1]] },
    }));
  });

  test('asks for another language', async () => {
    const { url } = await tlsRegistry({ login: (_socket, frame) => reply(frame.includes('<lang>cs<') ? 1000 : 2102) });
    await cured(url, {}, 'login', /2102/, saying(/`login.lang`/, { login: { lang: 'cs' } }));
  });

  test('spends no attempt on a password that is too long, unless the profile knows better', async () => {
    const registry = await tlsRegistry();
    const long = 'seventeen-letters';
    const { cure } = (await failureAt(registry.url, {}, long))!;
    expect(registry.frames).toEqual([]);
    expect(
      await failureAt(registry.url, { login: { longPassword: JSON.parse(told(cure!, 'login.longPassword')) } }, long),
    ).toBeUndefined();
  });
});
