import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { KeptSecrets } from '../../../src/client/kept-secrets';
import { secretKey } from '../../../src/client/secret-source';
import { Session } from '../../../src/client/session';
import { newPasswordFault } from '../../../src/client/session/password-rules';
import { loginWarningsIn } from '../../../src/client/session/types';
import { DIALECTS } from '../../../src/dialects';
import { effectOf } from '../../../src/epp/effects';
import { LOGIN_SECURITY } from '../../../src/epp/login-security';
import { PracticeRegistries } from '../../../src/practice/built-in';
import { parseXml } from '../../../src/xml/parse';
import { clientTls, issue } from '../../support/certificates';
import { checker, dialect, objectCommand } from '../../support/checking';
import { command, domain, GREETING, login, reply } from '../../support/frames';
import { failureOf, PASSWORD, profileAt, sessionAt, tlsRegistry } from '../../support/scripted-registry';

const LONG = 'a passphrase & far more than sixteen';
const SECURED = GREETING.replace(
  '</svcMenu>',
  `<svcExtension><extURI>${LOGIN_SECURITY}</extURI></svcExtension></svcMenu>`,
);
const withEvent = (code: number, attributes: string) =>
  reply(code).replace(
    '</result>',
    `</result><extension><loginSecData xmlns="${LOGIN_SECURITY}"><event ${attributes}/></loginSecData></extension>`,
  );

async function practice(id: string) {
  const registries = new PracticeRegistries(checker);
  onTestFinished(() => registries.close());
  return registries.profileFor('practice', dialect(id));
}

function kept(profile, password = PASSWORD) {
  const stored = new Map([[secretKey('password', profile), password]]);
  const questions = { type: vi.fn(), allowsRoute: vi.fn(async () => false), whichPassword: vi.fn() };
  const storage = {
    get: async (key) => stored.get(key),
    store: async (key, value) => void stored.set(key, value),
    delete: async (key) => void stored.delete(key),
  };
  return { secrets: new KeptSecrets(storage, questions), questions, values: () => [...stored.values()] };
}

describe('Login Security', () => {
  test('carries a long password, masked, where the greeting offers it', async () => {
    const registry = await tlsRegistry({}, {}, SECURED);
    const { session, exchanges } = sessionAt(registry.url, { password: LONG });
    await session.connect();
    expect(registry.frames[0]).toMatch(/<pw>\[LOGIN-SECURITY\]<\/pw>[^]*<loginSec:pw>a passphrase &amp; far/);
    expect(exchanges()[1].request).not.toContain('passphrase');
    expect(effectOf(parseXml(registry.frames[0]), dialect('ietf')).isChange).toBe(false);
  });

  test('the user’s own change stores the password of the extension, and reconnects with it', async () => {
    const registry = await tlsRegistry({}, {}, SECURED);
    const { session, calls } = sessionAt(registry.url);
    const extension = `<extension><s:loginSec xmlns:s="${LOGIN_SECURITY}"><s:pw>old one, and long enough</s:pw><s:newPW>new one, and long enough</s:newPW></s:loginSec></extension>`;
    await session.send(
      login('REG-A', '[LOGIN-SECURITY]', '<newPW>[LOGIN-SECURITY]</newPW>').replace('</login>', `</login>${extension}`),
    );
    expect(calls).toEqual(['changed new one, and long enough']);
    registry.sockets[0].destroy();
    await vi.waitUntil(() => session.state === 'closed');
    await session.send(domain('info'));
    expect(registry.frames[1]).toContain('<loginSec:pw>new one, and long enough<');
  });

  test('the placeholder is never sent alone', async () => {
    const registry = await tlsRegistry();
    const { session, calls } = sessionAt(registry.url, { password: '[LOGIN-SECURITY]' });
    await failureOf(session.connect());
    expect([registry.frames, calls.at(-1)]).toEqual([[], 'refused password']);
    const { findings } = checker.checkFile(login('REG-A', '[LOGIN-SECURITY]'), 'xml', {});
    expect(findings.map(({ code }) => code)).toContain('rule/login-placeholder');
  });

  test('a warning is passed on, and an expired password is kept for its change', async () => {
    const answers = [
      withEvent(1000, 'type="certificate" level="warning" exDate="2031-01-02T00:00:00Z"'),
      withEvent(2200, 'type="password" level="error"'),
    ];
    const { url } = await tlsRegistry({ login: () => answers.shift() }, {}, SECURED);
    const { session, events, calls } = sessionAt(url);
    await session.connect();
    expect(events.flatMap(loginWarningsIn)).toEqual([
      'The registry warns about the client certificate, which expires on 2031-01-02.',
    ]);
    await session.close();
    expect((await failureOf(session.connect())).message).toMatch(/objects to the password.*Change Password/);
    expect(calls).not.toContain('refused password');
  });
});

test('our own frames use a greeting’s own envelope, and the profile’s choices', async () => {
  const own = 'https://epp.registry.example/schema/epp-own-1.0.xsd';
  const registry = await tlsRegistry({}, {}, GREETING.replace('urn:ietf:params:xml:ns:epp-1.0', own));
  const { session } = sessionAt(registry.url, { login: { with: ['urn:example:extra'] } });
  await session.connect();
  await session.close();
  expect(registry.frames.map((frame) => /<epp xmlns="(.*?)"/.exec(frame)![1])).toEqual([own, own]);
  expect(registry.frames[0]).toContain('<extURI>urn:example:extra<');
});

test('a later answer that repeats the password is masked', async () => {
  const { url } = await tlsRegistry({ info: () => reply(2400, `Failed for ${PASSWORD}`) });
  expect((await sessionAt(url).session.send(domain('info'))).response).not.toContain(PASSWORD);
});

describe('FRED’s session', () => {
  afterEach(() => vi.useRealTimers());
  const hello = command('').replace('<command></command>', '<hello/>');
  const change = objectCommand('fred', 'domain:delete', '<domain:name>taken.cz</domain:name>');
  const query = change.replaceAll('delete', 'info');

  async function idling(more = {}) {
    vi.useFakeTimers({ toFake: ['Date'] });
    const { profile, password } = await practice('fred');
    const opened = sessionAt(profile.url, {
      tls: profile.tls,
      dialect: 'fred',
      password,
      probeAfterMs: Infinity,
      ...more,
    });
    await opened.session.connect();
    return { ...opened, idle: (seconds: number) => vi.setSystemTime(Date.now() + seconds * 1000) };
  }

  test('lapses in spite of hellos; a change is then told so, and is not carried out', async () => {
    const { session, idle, calls } = await idling();
    for (const seconds of [200, 200]) await (idle(seconds), session.send(hello));
    expect((await session.send(change)).result).toMatchObject({
      code: 2501,
      meaning: expect.stringMatching(/lapsed.*not carried out/),
    });
    expect((await session.send(query)).result.code).toBe(1000);
    expect(calls).not.toContain('refused password');
  });

  test.each([
    ['a query is repeated', query, Infinity],
    ['a change waits for a probe', change, 30_000],
  ])('after a lapse, %s', async (_title, frame, probeAfterMs) => {
    const { session, idle } = await idling({ probeAfterMs });
    idle(301);
    expect((await session.send(frame)).result.code).toBe(1000);
  });

  test('is kept alive with a query', async () => {
    const { session, idle, exchanges } = await idling({ keepAliveSeconds: 0.02 });
    for (const seconds of [200, 200]) {
      const seen = (idle(seconds), exchanges().length);
      await vi.waitUntil(() => exchanges().length > seen + 1);
    }
    // Closing may cut a keep-alive short, so only what came before it counts.
    const before = [...exchanges()];
    await session.close();
    expect(new Set(before.map(({ label }) => label))).toEqual(new Set(['greeting', 'login', 'poll (keep-alive)']));
    expect(before.filter(({ result }) => !result?.ok)).toEqual([]);
    expect(before.filter(({ label }) => label === 'login')).toHaveLength(1);
  });
});

describe('a change of password', () => {
  test.each(DIALECTS.map(({ id }) => id))('at %s is stored, and holds at the next login', async (id) => {
    const { profile, password } = await practice(id);
    const { secrets, values } = kept(profile, password);
    const session = new Session(profile, { secrets });
    const limits = await session.passwordLimits();
    const chosen = 'New-pass-1'.padEnd(limits.leastWhenNew ?? 0, 'x');
    expect([newPasswordFault(chosen, limits), newPasswordFault(`${chosen} `, limits)]).toEqual([
      undefined,
      expect.any(String),
    ]);
    await session.connect();
    await session.changePassword(chosen);
    await session.logOut();
    await session.connect();
    expect([values().includes(chosen), values().includes(password)]).toEqual([true, false]);
  });

  test('that is refused keeps the old one', async () => {
    const profile = profileAt((await tlsRegistry({ login: () => reply(2306) })).url);
    const { secrets } = kept(profile);
    await failureOf(new Session(profile, { secrets }).changePassword('New-pass-1'));
    expect([await secrets.isUnsettled(profile), await secrets.get('password', profile)]).toEqual([false, PASSWORD]);
  });

  test.each(['new', 'old'])('without an answer loses neither, when the %s one holds', async (which) => {
    const holding = which === 'new' ? 'New-pass-1' : PASSWORD;
    const answer = (socket, frame) =>
      frame.includes('newPW') ? socket.destroy() : reply(frame.includes(holding) ? 1000 : 2200);
    const profile = profileAt((await tlsRegistry({ login: answer })).url);
    const { secrets, questions } = kept(profile);
    const session = new Session(profile, { secrets });
    expect((await failureOf(session.changePassword('New-pass-1'))).kind).toBe('outcome-unknown');
    questions.whichPassword.mockResolvedValueOnce(which === 'new' ? 'old' : 'new').mockResolvedValueOnce(which);
    await failureOf(session.connect());
    await session.connect();
    expect([await secrets.isUnsettled(profile), await secrets.get('password', profile)]).toEqual([false, holding]);
  });
});

describe('a stored password', () => {
  const usual = profileAt('tls://epp.example');
  const pinned = { ...usual, tls: { ...clientTls, fingerprint: 'ab'.repeat(32) } };

  test.each([{ ...usual, proxy: 'socks5://proxy.example' }, pinned])(
    'of 0.1.0 takes no proxy or pin unasked (%#)',
    async (profile) => {
      const { secrets, questions } = kept(usual);
      expect([await secrets.get('password', profile), await secrets.get('password', usual)]).toEqual([
        undefined,
        PASSWORD,
      ]);
      questions.allowsRoute.mockResolvedValueOnce(true);
      expect([await secrets.get('password', profile), await secrets.get('password', profile)]).toEqual([
        PASSWORD,
        PASSWORD,
      ]);
      expect(questions.allowsRoute).toHaveBeenCalledTimes(2);
    },
  );

  test('does not follow a CA file whose content has changed', async () => {
    const profile = { ...usual, tls: { ca: issue('Swapped CA').certFile } };
    const { secrets } = kept(profile);
    expect(await secrets.get('password', profile)).toBe(PASSWORD);
    issue('Swapped CA', undefined, 5);
    expect(await secrets.get('password', profile)).toBeUndefined();
  });
});
