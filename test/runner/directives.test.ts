import { afterEach, describe, expect, it, vi } from 'vitest';
import { describeChange } from '../../src/runner/change';
import { refusalOf } from '../../src/runner/consent';
import { describeCheck } from '../../src/runner/outcome';
import type { RunReport } from '../../src/runner/run';
import { ScriptMemory } from '../../src/runner/runtime-values';
import { accountOf } from '../../src/runner/sent-and-unsent';
import { command, objectCommand } from '../support/checking';
import { profileAt } from '../support/scripted-registry';
import { planScript, scriptRunner } from '../support/scripts';

const domain = (verb: string, name: string, more = '') =>
  `\n${objectCommand('ietf', `domain:${verb}`, `<domain:name>${name}</domain:name>${more}`)}`;
const create = (name: string, key = 'Some-key-1') =>
  domain(
    'create',
    name,
    `<domain:registrant>holder1</domain:registrant><domain:authInfo><domain:pw>${key}</domain:pw></domain:authInfo>`,
  );
const POLL = command('ietf', '<poll op="req"/>');
const ACK = command('ietf', '<poll op="ack" msgID="{{id}}"/>');
const codes = ({ outcomes }: RunReport) => outcomes.map(({ exchange }) => exchange?.result.code);
const said = ({ outcomes }: RunReport) => outcomes.flatMap(({ checks }) => checks.map(describeCheck));
const live = profileAt('tls://127.0.0.1:1', { name: 'live', production: true });
const toLive = { profiles: [live], settings: { profile: 'live', profiles: [live] } };

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

describe('expect', () => {
  it('lets an error that was expected pass', async () => {
    const report = await scriptRunner().run(
      `<?epp expect code="2302"?>${create('taken.example')}<?epp expect code="1300 23xx"?>${domain('info', 'no.example')}`,
    );
    expect([report.ok, codes(report)]).toEqual([true, [2302, 2303]]);
  });

  it.each([
    ['code="2302"', 'Expected the result code 2302, but got 1000 (Done)'],
    ['xpath="//domain:name/@avail" equals="1"', 'Expected `//domain:name/@avail` to be `1`, but got `0`'],
    ['xpath="//domain:name" contains="free"', 'Expected `//domain:name` to contain `free`, but got `taken.example`'],
    ['xpath="//domain:exDate"', 'Expected `//domain:exDate` to hold, but got nothing'],
    ['xpath="count(//domain:cd) = 2"', 'Expected `count(//domain:cd) = 2` to hold, but got `false`'],
  ])('stops at %s, with expected beside actual', async (expectation, message) => {
    const report = await scriptRunner().run(
      `<?epp expect ${expectation}?>${domain('check', 'taken.example')}${create('next.example')}`,
    );
    expect([report.ok, said(report)]).toEqual([false, [message]]);
    expect(accountOf(report, ({ effect }) => effect.label)).toEqual([
      '1 frame was sent:',
      '  domain:check taken.example (1000)',
      '1 frame was not sent:',
      '  domain:create next.example',
    ]);
  });

  it('does not let an error pass because an XPath holds', async () => {
    expect((await scriptRunner().run(`<?epp expect xpath="//epp:result"?>${domain('info', 'no.example')}`)).ok).toBe(
      false,
    );
  });

  it('puts a value into an XPath as a string, whatever quotes it holds', async () => {
    const text = `<?epp expect xpath="string-length('{{v}}') = {{n}} and {{v}} = '{{v}}'"?>${POLL}`;
    expect((await scriptRunner().run(text, { settings: { variables: { v: `'" or 1`, n: '7' } } })).ok).toBe(true);
  });
});

describe('capture', () => {
  const holderOf = '<?epp capture name="holder" xpath="//domain:registrant"?>';
  const showHolder = objectCommand('ietf', 'contact:info', '<contact:id>{{same}}</contact:id>');
  const text = `${holderOf}${domain('info', 'taken.example')}<?epp set name="same" value="{{holder}}"?>${showHolder}`;

  it('feeds later frames and sets', async () => {
    const report = await scriptRunner().run(text);
    expect([report.ok, report.outcomes[1].planned.effect.label]).toEqual([true, 'contact:info holder1']);
  });

  it('is remembered when frames are sent one at a time', async () => {
    const [{ run }, memory] = [scriptRunner(), new ScriptMemory()];
    expect(planScript(text, { at: text.length, memory }).obstacles).toMatchObject([
      { message: expect.stringContaining('Send that frame first') },
    ]);
    await run(text, { at: 1, memory });
    expect(codes(await run(text, { at: text.length, memory }))).toEqual([1000]);
  });

  it('stops the run where it finds nothing', async () => {
    const report = await scriptRunner().run(text.replace('//domain:registrant', '//domain:nothing'));
    expect([report.ok, codes(report), report.unsent.length]).toEqual([false, [1000], 1]);
  });

  it('has its value checked before the frame that uses it goes out', async () => {
    const { ok, outcomes } = await scriptRunner().run(text.replace('//domain:registrant', '//epp:msg'));
    expect([ok, outcomes[1].error]).toMatchObject([
      false,
      { kind: 'held-back', wasSent: false, message: expect.stringContaining('3 to 16') },
    ]);
  });
});

it('keeps a captured secret, an environment variable and a key masked wherever they go', async () => {
  vi.stubEnv('EPP_TEST_NAME', 'hidden');
  const { run, wire } = scriptRunner();
  const report = await run(
    `<?epp set name="key" value="{{$key}}"?>${create('{{$env EPP_TEST_NAME}}.example', '{{key}}')}` +
      `<?epp capture name="pw" xpath="//domain:pw"?>${domain('info', 'taken.example')}` +
      `<?epp expect xpath="//epp:clTRID" equals="{{key}}"?>${command('ietf', '<poll op="req"/><clTRID>{{pw}}</clTRID>')}`,
  );
  const key = /<domain:pw>(.*?)</.exec(report.outcomes[0].planned.wire)![1];
  const shown = JSON.stringify([wire.map(({ revealed, ...rest }) => rest), said(report)]);
  expect(codes(report)).toEqual([1000, 1000, 1301]);
  expect(wire.at(-1)?.revealed.request).toContain('Taken-key-1');
  for (const secret of ['hidden', 'Taken-key-1', key]) expect(shown).not.toContain(secret);
});

describe('built-in variables', () => {
  it('are fresh in each frame, kept by `set`, and sent as they were planned', async () => {
    const text = `<?epp set name="a" value="{{$label}}"?>${['{{a}}', '{{a}}', '{{$label}}', '{{$label}}'].map((label) => domain('check', `${label}.example`)).join('')}`;
    const { outcomes } = await scriptRunner().run(text);
    const labels = outcomes.map(({ planned }) => planned.effect.label);
    expect(labels.map((label) => labels.indexOf(label))).toEqual([0, 0, 2, 3]);
    expect(labels).toEqual(outcomes.map(({ origin }) => origin.effect.label));
  });

  it('count dates from today, and from a practice clock that was advanced', async () => {
    vi.useFakeTimers({ toFake: ['Date'], now: new Date(2032, 0, 31, 12) });
    const dated = (offset: string) => command('ietf', `<poll op="req"/><clTRID>{{$today ${offset}}}</clTRID>`);
    const { frames } = planScript(
      `${['', '+1m', '-31', '+1y'].map(dated).join('')}<?epp advance days="2"?>${dated('')}`,
    );
    expect(frames.map(({ wire }) => /\d{4}-\d\d-\d\d/.exec(wire)?.[0])).toEqual([
      '2032-01-31',
      '2032-02-29',
      '2031-12-31',
      '2033-01-31',
      '2032-02-02',
    ]);
  });
});

describe('repeat', () => {
  const drain = (max: number) =>
    `<?epp repeat until-code="1300" max="${max}" frames="2"?><?epp capture name="id" xpath="//epp:msgQ/@id"?>${POLL}${ACK}`;

  it('drains the poll queue, and skips the rest of the last round', async () => {
    const { run } = scriptRunner();
    const report = await run(`${drain(5)}${domain('check', 'a.example')}`);
    expect([report.ok, codes(report), report.unsent]).toEqual([true, [1301, 1000, 1300, 1000], []]);
    expect(codes(await run(drain(5)))).toEqual([1300]);
  });

  it('fails at its bound', async () => {
    const report = await scriptRunner().run(`<?epp repeat until="//domain:nothing" max="3"?>${POLL}`);
    expect([report.ok, codes(report)]).toEqual([false, [1301, 1301, 1301]]);
    expect(said(report)[0]).toContain('within 3 rounds');
  });

  it('goes on through an error only if an `expect` names its code', async () => {
    const waiting = `<?epp repeat until-code="1000" max="3"?>${domain('info', 'absent.example')}`;
    const report = await scriptRunner().run(waiting);
    expect([codes(report), said(report)]).toEqual([[2303], [expect.stringContaining('2303 in round 1')]]);
    expect(codes(await scriptRunner().run(`<?epp expect code="1000 2303"?>${waiting}`))).toEqual([2303, 2303, 2303]);
  });

  it('carries a captured value into the next round', async () => {
    const head =
      '<?epp set name="n" value="100"?><?epp repeat until="//epp:clTRID = 102" max="9"?><?epp capture name="n" xpath="//epp:clTRID + 1"?>';
    const report = await scriptRunner().run(head + command('ietf', '<poll op="req"/><clTRID>{{n}}</clTRID>'));
    expect(report.outcomes.map(({ exchange }) => exchange?.result.clTRID)).toEqual(['100', '101', '102']);
  });

  it('is part of what a production run asks to have confirmed', () => {
    const plan = planScript(drain(50) + domain('delete', 'a.example'), toLive);
    expect(refusalOf(plan, {})).toBe('unconfirmed');
    expect(plan.productionChanges.map(describeChange)).toEqual([
      expect.stringMatching(/^poll ack \{\{id\}\}, up to 50 times/),
      expect.stringMatching(/^domain:delete a\.example at/),
    ]);
  });
});

it('gives controls to the practice registry, and stops at one that it refuses', async () => {
  const report = await scriptRunner().run(
    `${create('new.example')}<?epp reset?>${create('new.example')}<?epp mail capture="key"?>${POLL}`,
  );
  expect([codes(report), report.outcomes[2].error?.kind]).toEqual([[1000, 1000, undefined], 'held-back']);
});

it('stops between frames when it is cancelled', async () => {
  const cancel = new AbortController();
  const report = await scriptRunner().run(
    POLL + POLL + POLL,
    {},
    { signal: cancel.signal, onOutcome: () => cancel.abort() },
  );
  expect([report.outcomes.at(-1)?.error?.kind, report.unsent.length]).toEqual(['cancelled', 2]);
});

it.each([
  ['an undefined variable', domain('check', '{{nobody}}'), {}],
  [
    'one that a rule was turned off for',
    domain('check', '{{nobody}}'),
    { settings: { rules: { 'rule/undefined-variable': 'off' } } },
  ],
  [
    'a variable used in the frame that captures it',
    `<?epp capture name="x" xpath="//a"?>${domain('check', '{{x}}')}`,
    {},
  ],
  ['an undefined variable in a directive', `<?epp expect xpath="//a" equals="{{nobody}}"?>${POLL}`, {}],
  ['a bad XPath', `<?epp capture name="x" xpath="//domain:name["?>${POLL}`, {}],
  ['a misspelt directive', `<?epp expekt code="1000"?>${POLL}`, {}],
  ['a loop past the end of the file', `<?epp repeat until-code="1300" max="2" frames="2"?>${POLL}`, {}],
  ['an unset environment variable', domain('check', '{{$env EPP_NOT_SET}}'), {}],
  ['the environment in an untrusted workspace', domain('check', '{{$env PATH}}'), { isUntrusted: true }],
  ['a control for a real registry', `<?epp advance days="1"?>${POLL}`, toLive],
])('%s stops the run before its first frame, even by force', (_title, text, source) => {
  expect(refusalOf(planScript(POLL + text, source), { force: true, confirmed: true })).toBe('obstacles');
});
