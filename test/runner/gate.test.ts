import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { SessionPool } from '../../src/client/session/pool';
import { changeOf, describeEffect } from '../../src/runner/change';
import { refusalOf } from '../../src/runner/consent';
import { runPlan, type RunOptions } from '../../src/runner/run';
import { ScriptMemory, valuesForChecking } from '../../src/runner/runtime-values';
import { storyOf } from '../../src/runner/story';
import { property } from '../properties/property';
import { anyText, oneOf, place, snippetText } from '../properties/texts';
import { checker } from '../support/checking';
import { command, domain } from '../support/frames';
import { profileAt, sessionAt, tlsRegistry } from '../support/scripted-registry';
import { planScript } from '../support/scripts';

const transfer = (op: string, name: string) =>
  domain('transfer', name, '<d:authInfo><d:pw>Some-key-1</d:pw></d:authInfo>').replace(
    '<transfer>',
    `<transfer op="${op}">`,
  );

async function production() {
  const registry = await tlsRegistry();
  const profiles = [profileAt(registry.url, { name: 'live', production: true })];
  const pool = new SessionPool(sessionAt(registry.url));
  onTestFinished(() => pool.close());
  const run = async (text: string, options: Partial<RunOptions>, variables = {}) => {
    const plan = planScript(text, { profiles, settings: { profile: 'live', profiles, variables } });
    registry.frames.length = 0;
    const report = await runPlan(plan, { pool, practice: () => Promise.reject(new Error('unused')), ...options });
    // Told apart here without the product's help.
    const changes = registry.frames.flatMap((frame) => {
      const [, verb, op = ''] = /<command><(\w+)(?: op="([^"]*)")?/.exec(frame) ?? [];
      const isQuery = !verb || verb === 'check' || /^(?:transfer query|poll req)$/.test(`${verb} ${op}`);
      const object = /<d:name>([^<]*)|msgID="([^"]*)/.exec(frame)?.slice(1).join('');
      return isQuery ? [] : [[verb === 'poll' ? verb : `domain:${verb}`, op, object].filter(Boolean).join(' ')];
    });
    return { plan, report, changes };
  };
  return run;
}

const loop = (captured: string) =>
  `<?epp set name="v" value="query"?><?epp repeat until-code="1300" max="3"?><?epp capture name="v" xpath="string('${captured}')"?>`;

test('a loop cannot turn a query into a change, with or without consent', async () => {
  const run = await production();
  const text = loop('request') + transfer('{{v}}', 'a.example');
  expect((await run(text, {})).report.refusal).toBe('unconfirmed');
  const { report, changes } = await run(text, { confirmed: true, force: true });
  expect([changes, report.outcomes.map(({ error }) => error?.kind)]).toEqual([[], [undefined, 'held-back']]);
});

test('a name that a loop changes is confirmed as a variable', async () => {
  const { plan, changes } = await (
    await production()
  )(loop('next') + domain('delete', '{{v}}.example'), { confirmed: true });
  expect(plan.productionChanges.map(describeEffect)).toEqual([
    'domain:delete {{v}}.example, up to 3 times: delete now',
  ]);
  expect(changes).toEqual(['query', 'next', 'next'].map((label) => `domain:delete ${label}.example`));
});

test('a cancelled loop says how many answers it got', async () => {
  const cancel = new AbortController();
  const onOutcome = ({ round }) => round === 3 && cancel.abort();
  const text = `<?epp repeat until-code="1300" max="9"?>${domain('check')}`;
  const { report } = await (await production())(text, { signal: cancel.signal, onOutcome });
  expect(storyOf(report.outcomes.at(-1)!, checker).verdict).toBe('Cancelled after 3 answers');
});

const word = oneOf(['query', 'query', 'req', 'request', 'ack', 'approve', 'abc']);
const variable = oneOf(['a', 'b']);
const use = fc.oneof(
  word,
  variable.map((name) => `{{${name}}}`),
  variable.map((name) => `{{${name}}}`),
  fc.constant('{{$label}}'),
);
const directive = fc.oneof(
  fc.tuple(variable, use).map(([name, value]) => `<?epp set name="${name}" value="${value}"?>`),
  fc.tuple(variable, word).map(([name, value]) => `<?epp capture name="${name}" xpath="string('${value}')"?>`),
);
const frame = fc.oneof(
  fc.tuple(use, use).map(([op, label]) => transfer(op, `${label}.example`)),
  use.map((op) => command(`<poll op="${op}" msgID="7"/>`)),
  fc.tuple(oneOf(['check', 'delete']), use).map(([verb, label]) => domain(verb, `${label}.example`)),
);
const step = fc.tuple(fc.array(directive, { maxLength: 2 }), frame).map(([before, text]) => before.join('') + text);
const unit = fc.oneof(
  step,
  fc
    .tuple(fc.array(step, { minLength: 1, maxLength: 2 }), oneOf(['1300', '1300', '1000']))
    .map(([steps, code]) => `<?epp repeat until-code="${code}" max="3" frames="${steps.length}"?>${steps.join('')}`),
);
const script = fc
  .tuple(word, word, fc.array(unit, { minLength: 1, maxLength: 3 }))
  .map(([a, b, units]) => `<?epp set name="a" value="${a}"?><?epp set name="b" value="${b}"?>${units.join('')}`);

test('no change reaches production that the confirmation did not list', async () => {
  const run = await production();
  const seen = { changes: 0, heldBack: 0 };
  const given = oneOf([{}, {}, { a: 'request' }]);
  const holds = fc.asyncProperty(script, oneOf([true, true, false]), given, async (text, confirmed, variables) => {
    const { plan, report, changes } = await run(text, { confirmed, force: true }, variables);
    const listed = (confirmed ? plan.productionChanges : []).map((planned) => {
      // Only the object may be left open, never the operation.
      const pattern = changeOf(planned)!
        .label.replaceAll('.', '\\.')
        .replace(/\{\{[^}]*\}\}(?=\S*$)/g, '\\w+');
      return { pattern: new RegExp(`^${pattern.replace(/[{}$]/g, '\\$&')}$`), left: planned.mostTimes };
    });
    for (const change of changes) {
      const entry = listed.find(({ pattern, left }) => left > 0 && pattern.test(change));
      expect(entry, change).toBeDefined();
      entry!.left--;
    }
    seen.changes += changes.length;
    seen.heldBack += Number(report.outcomes.at(-1)?.error?.kind === 'held-back');
  });
  await fc.assert(holds, { seed: Number(process.env.EPP_FUZZ_SEED ?? 1), numRuns: 200 });
  expect(Math.min(seen.changes, seen.heldBack)).toBeGreaterThan(10);
});

const BUILT_INS = [
  '$today',
  '$today +10d',
  '$label',
  '$trid',
  '$key',
  '$env EPP_TEST_SET',
  '$env EPP_TEST_UNSET',
  'nobody',
];
const DIRECTIVES = [
  '',
  '',
  '<?epp reset?>',
  '<?epp repeat until-code="1300" max="2" frames="2"?>',
  '<?epp use profile="fred"?>',
  '<?epp use profile="nope"?>',
  '<?eep reset?>',
];
const withVariable = fc
  .tuple(snippetText, place, oneOf([...BUILT_INS.map((name) => `{{${name}}}`), '********']))
  .map(([text, at, put]) => {
    // Elsewhere, a key's validity would depend on its draw.
    const values = [...text.matchAll(put === '{{$key}}' ? /(?<=pw>)[^<>\s][^<>]*(?=<)/g : /(?<=>)[^<>\s][^<>]*(?=<)/g)];
    const { 0: value = '', index = 0 } = values[at % values.length] ?? {};
    return value ? text.slice(0, index) + put + text.slice(index + value.length) : text;
  });
/** What only the call can supply. `check` warns of these, since the send may be called with more. */
const NEEDS_INPUT = ['rule/undefined-variable', 'rule/unknown-profile'];

property(
  'check and send agree',
  400,
  fc.tuple(oneOf(DIRECTIVES), fc.oneof(withVariable, withVariable, anyText)),
  ([before, body]) => {
    vi.stubEnv('EPP_TEST_SET', 'some value');
    const text = body.replace('<epp', () => `${before}<epp`);
    const fred = profileAt('tls://127.0.0.1:1', { name: 'fred', dialect: 'fred' });
    const settings = { profile: 'practice', profiles: [fred, { name: 'practice' }] };
    const runtime = valuesForChecking(new ScriptMemory());
    const { findings, frames } = checker.checkFile(text, 'script', { ...settings, runtime });
    const plan = planScript(text, { settings, profiles: [fred] });
    if (frames.length === 0 || /<response|<greeting/.test(text)) return;
    const objects = findings.some(({ severity, code }) => severity === 'error' || NEEDS_INPUT.includes(code));
    expect(refusalOf(plan, { confirmed: true }) !== undefined).toBe(objects);
  },
);
