import { describe, expect, test } from 'vitest';
import { historyEntryOf } from '../../src/client/history/entry';
import { readLog } from '../../src/explain/log';
import { addressed, detourIn, originalRequest } from '../../src/extension/session/destination';
import { detailOf } from '../../src/extension/session/detail';
import { LogTimeline } from '../../src/extension/session/log-timeline';
import { scriptOf } from '../../src/extension/session/script-of';
import { differ, matching, rowOf } from '../../src/extension/session/timeline';
import { sortedOrder } from '../../src/panel/sorting';
import { planSend } from '../../src/runner/plan';
import { checker, dialect } from '../support/checking';
import { command, domain, GREETING, login, reply } from '../support/frames';
import { entryOf, exchangeOf, profile } from '../support/history';

const SECRET = 'hunter-Two-2';

function timelineOf(...exchanges: ReturnType<typeof exchangeOf>[]) {
  const timeline = { entries: new Map(), revealed: new Map() };
  for (const [index, exchange] of exchanges.entries()) {
    const entry = { ...historyEntryOf(profile, exchange), id: String(index) };
    timeline.entries.set(entry.id, entry);
    if (differ(entry, exchange.revealed)) timeline.revealed.set(entry.id, exchange.revealed);
  }
  return timeline;
}

const withSecret = () => timelineOf(exchangeOf(login('REG-A', SECRET), reply(2200, `Wrong: ${SECRET}`)));
const restarted = (timeline) => ({ ...timeline, revealed: new Map() });
const opened = (timeline, reveal = false, id = '0') => detailOf(timeline, { id, reveal }, { checker })!;

describe('an open exchange', () => {
  test('holds a secret only when it is revealed, and only until a restart', () => {
    expect(opened(withSecret()).secrets).toBe('hidden');
    expect(JSON.stringify(opened(withSecret()))).not.toContain(SECRET);
    expect(opened(withSecret(), true).request?.xml).toContain(SECRET);
    expect(opened(restarted(withSecret()), true).secrets).toBe('gone');
  });

  test('is indented if it came on one line, and else left alone', () => {
    const laidOut = reply(1000).replaceAll('><', '>\n<');
    expect(opened(timelineOf(exchangeOf())).response?.xml).toContain('\n    <result code="1000">\n');
    expect(opened(timelineOf(exchangeOf(domain('info'), laidOut))).response?.xml).toBe(laidOut);
  });

  test('places findings in the text that is shown', () => {
    const { xml, findings } = opened(timelineOf(exchangeOf(command('<poll op="req"/><c1TRID>abc</c1TRID>')))).request!;
    expect(findings.map(({ line, span }) => [line, xml.slice(span.start, span.end)])).toEqual([[4, 'c1TRID']]);
  });

  test('shows only the beginning of a long frame', () => {
    const { response } = opened(timelineOf(exchangeOf(domain('info'), reply(1000, 'x'.repeat(200_000)))));
    expect([response?.isCut, response?.xml.length]).toEqual([true, 60_000]);
  });
});

test.each([
  ['TWO.example', false, ['1']],
  ['example 2303', false, ['1']],
  ['does not exist', false, ['1']],
  ['', true, ['1', '2']],
  ['.*', false, []],
  ['(', false, []],
  [SECRET, false, []],
])('the filter %j, only failures %j', (text, onlyFailures, ids) => {
  const timeline = timelineOf(
    exchangeOf(),
    exchangeOf(domain('info', 'two.example'), reply(2303)),
    exchangeOf(login('REG-A', SECRET), reply(2200)),
  );
  expect(matching(timeline, { text, onlyFailures }).map(({ id }) => id)).toEqual(ids);
});

describe('sending again', () => {
  test('uses the real secret, and never the mask', () => {
    const timeline = withSecret();
    const entry = timeline.entries.get('0');
    expect(originalRequest(timeline, entry)).toBe(login('REG-A', SECRET));
    expect(originalRequest(restarted(timeline), entry)).toBeUndefined();
    expect(originalRequest(timeline, entryOf())).toBe(domain('info'));
    expect(originalRequest(timeline, { ...entryOf(), isCut: true })).toBeUndefined();
  });

  test.each([
    [{ url: 'tls://other.example:700' }, 'now means tls://other.example:700'],
    [{ clientId: 'REG-B' }, 'as REG-B'],
    [{ dialect: dialect('ficora') }, 'is now for Ficora'],
    [{ name: 'renamed' }, 'no profile `test`'],
  ])('is refused when the profile has changed (%#)', (change, words) => {
    const detour = (now) => detourIn({ config: { profiles: [now] }, settings: {} }, entryOf());
    expect(detour(profile)).toBeUndefined();
    expect(detour({ ...profile, ...change })).toContain(words);
  });
});

test.each(['', '<?xml version="1.0"?>\n'])('a next step goes to its exchange’s profile (%j)', (declaration) => {
  const text = addressed(declaration + domain('info'), entryOf());
  const settings = { profile: 'practice', profiles: [profile] };
  const plan = planSend([{ file: '', text, kind: 'xml', settings, profiles: [profile] }], checker);
  expect([...plan.obstacles, ...plan.errors]).toEqual([]);
  expect(plan.frames[0].target.profile).toBe(profile);
});

test('a log becomes masked exchanges that cannot be sent again', () => {
  const lines = [`S: ${GREETING}`, `C: ${login('REG-A', SECRET)}`, `S: ${reply(2200, SECRET)}`, `C: ${domain('info')}`];
  const log = new LogTimeline(checker);
  for (const exchange of readLog(lines.join('\n'))) log.add(exchange);
  const { timeline } = log;
  expect([...timeline.entries.values()].map(rowOf)).toMatchObject([
    { label: 'greeting', status: 'ok', time: 'line 1' },
    { status: 'failed', code: 2200 },
    { label: 'domain:info one.example', status: 'unanswered' },
  ]);
  expect(JSON.stringify([...timeline.entries])).not.toContain(SECRET);
  expect(opened(timeline, false, '1')).toMatchObject({ secrets: 'hidden', canSendAgain: false });
});

test.each([
  [
    ['10', '-2.5', '9.75', '9.8'],
    [1, 2, 3, 0],
  ],
  [
    ['ns10.example', 'ns9.example', 'A.example'],
    [2, 1, 0],
  ],
])('a column of %j sorts as a person would', (cells, order) => {
  const rows = cells.map((cell) => [cell]);
  expect(sortedOrder(rows, 0, false)).toEqual(order);
  expect(sortedOrder(rows, 0, true)).toEqual(order.toReversed());
});

test('of a log that outgrows its room, the failures and the summary’s examples are kept', () => {
  const lines = Array.from(
    { length: 400 },
    (_, number) => domain('info', `n${number}.example`) + reply(number % 100 === 50 ? 2303 : 1000),
  );
  const log = new LogTimeline(checker, { exchanges: 20, characters: Infinity });
  for (const exchange of readLog(lines.join('\n'))) log.add(exchange);
  const { entries, summary } = log.timeline;
  expect([summary?.exchanges, matching(log.timeline, { text: '', onlyFailures: true }).length]).toEqual([400, 4]);
  expect(entries.size).toBeLessThan(125);
  expect(summary!.stretches.filter(({ example }) => !entries.has(example))).toEqual([]);
});

test('a saved script expects the same codes, with variables for secrets and transaction ids', () => {
  const key = `<domain:authInfo><domain:pw>${SECRET}</domain:pw></domain:authInfo>`;
  const request = `<?epp use profile="live"?>${domain('info', '{{x}}.example', key)}`.replace(
    /(<clTRID>.*<\/clTRID>)?<\/command>/,
    '<clTRID>own-1</clTRID></command>',
  );
  const script = scriptOf([entryOf(request, reply(2202))]);
  expect(script).toMatch(/expect code="2202"[^]*<domain:pw>\{\{\$env EPP_PW_1\}\}<[^]*<clTRID>\{\{\$trid\}\}</);
  expect(script).not.toMatch(new RegExp(`${SECRET}|"live"|\\{\\{x`));
});
