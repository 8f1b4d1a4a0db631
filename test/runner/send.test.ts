import { expect, test } from 'vitest';
import { SessionPool } from '../../src/client/session/pool';
import { findDialect } from '../../src/dialects';
import { refusalOf } from '../../src/runner/consent';
import { planSend } from '../../src/runner/plan';
import { runPlan } from '../../src/runner/run';
import { parseXml } from '../../src/xml/parse';
import { checker } from '../support/checking';
import { command, domain, login, reply } from '../support/frames';
import { profileAt, sessionAt, tlsRegistry } from '../support/scripted-registry';

const NEVER_DIALLED = 'tls://epp.example';

function plan(text: string, profile = profileAt(NEVER_DIALLED), more = {}) {
  const settings = { profile: 'test', profiles: [profile] };
  return planSend([{ file: 'a.eppx', text, kind: 'script', settings, profiles: [profile], ...more }], checker);
}

test.each([
  ['send/undefined-variable', domain('check', '{{name}}'), {}],
  ['send/not-a-command', reply(1000), {}],
  ['send/unknown-profile', `<?epp use profile="tset"?>${domain('check')}`, {}],
  ['send/masked-secret', login('REG-A', '********'), {}],
  ['send/no-frame', ' ', {}],
  ['send/untrusted', domain('check'), { isUntrusted: true }],
])('%s cannot be forced', (code, text, more) => {
  const planned = plan(text, undefined, more);
  expect(planned.obstacles.map((finding) => finding.code)).toEqual([code]);
  expect(refusalOf(planned, { force: true, confirmed: true })).toBe('obstacles');
});

test.each([
  [/^schema\//, domain('chek'), 'ietf'],
  [/dialect-mismatch/, `<?epp dialect name="ficora"?>${domain('check')}`, 'ietf'],
  [/hang-up/, command(`<poll op="req"/><!--${'ł'.repeat(8000)}-->`), 'fred'],
])('%s holds a frame back unless forced', (code, text, dialect) => {
  const planned = plan(text, profileAt(NEVER_DIALLED, { dialect }));
  expect(planned.errors[0].code).toMatch(code);
  expect([refusalOf(planned, {}), refusalOf(planned, { force: true })]).toEqual(['errors', undefined]);
});

test('one frame of a script keeps the directives before it', () => {
  const text = `<?epp set name="n" value="a&amp;b"?>${domain('check')}\n${domain('info', '{{n}}')}`;
  expect(plan(text, undefined, { at: text.length - 5 }).frames).toMatchObject([
    { line: 2, wire: expect.stringContaining('>a&amp;b<'), target: { dialect: findDialect('ietf') } },
  ]);
});

test.each(['a&b', 'a<b>', `"a'`, 'a]]>b', '$&'])('the variable %s arrives as typed', (value) => {
  const text = command('<poll op="ack" msgID="{{v}}"/><a>{{v}}</a><b><![CDATA[{{v}}]]></b>');
  const [{ wire }] = plan(text, profileAt(NEVER_DIALLED, { variables: { v: value } })).frames;
  const { root, faults } = parseXml(wire);
  const [poll, plain, cdata] = root!.child('command')!.children;
  expect([poll.attributeValue('msgID'), plain.text, cdata.text, faults]).toEqual([value, value, value, []]);
});

test('production waits for consent, and a run stops at the first failure', async () => {
  const registry = await tlsRegistry({ delete: () => reply(2304) });
  const planned = plan(
    ['check', 'delete', 'info'].map((verb) => domain(verb)).join('\n'),
    profileAt(registry.url, { production: true }),
  );
  const options = {
    pool: new SessionPool(sessionAt(registry.url)),
    practice: () => Promise.reject(new Error('unused')),
  };
  expect((await runPlan(planned, { ...options, force: true })).refusal).toBe('unconfirmed');
  expect(registry.sockets).toEqual([]);
  const { outcomes, unsent } = await runPlan(planned, { ...options, confirmed: true });
  expect([outcomes.map(({ ok }) => ok), unsent.map(({ line }) => line)]).toEqual([[true, false], [3]]);
  expect(registry.verbs()).toEqual(['login', 'check', 'delete']);
});

test('an oversized frame is reported once', () => {
  const text = command(`<poll op="req"/><!--${'x'.repeat(16_000)}-->`);
  const { errors } = plan(text, profileAt(NEVER_DIALLED, { dialect: 'fred' }));
  expect(errors.map(({ code }) => code)).toEqual(['send/hang-up']);
});
