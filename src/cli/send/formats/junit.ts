import type { Destination } from '../../../config/destination';
import type { Checker } from '../../../language/checking/checker';
import { describeEarlier, type PassedOver } from '../../../runner/journal/resumption';
import { describeCheck, type Outcome } from '../../../runner/outcome';
import type { PlannedFrame } from '../../../runner/plan';
import { previewOf } from '../../../runner/preview';
import type { RowResult } from '../../../runner/rows/results';
import { causeOf, verdictOf } from '../../../runner/story';
import { visible } from '../../../text/phrases';
import { escapeXml } from '../../../xml/escape';
import type { SendOptions } from '../call';
import { exchangeOf, roundOf, textsOf, type Format } from './format';

interface TestCase {
  readonly kind: 'passed' | 'failure' | 'error' | 'skipped';
  readonly xml: string;
}

export function junitFormat(_checker: Checker, { reveal }: SendOptions): Format {
  const [previews, results]: [TestCase[], TestCase[]] = [[], []];
  const tried = new WeakSet<PlannedFrame>();
  return {
    opening: '<?xml version="1.0" encoding="UTF-8"?>\n',
    outcome(outcome) {
      results.push(outcomeCase(outcome, reveal));
      tried.add(outcome.origin);
      return '';
    },
    row(result) {
      if (!result.report?.outcomes[0] && !previews[0]) results.push(rowCase(result));
      return '';
    },
    preview(planned, note = '') {
      const { effect, frame } = previewOf(planned, reveal);
      const body = `<skipped message="${xml(`A dry run. ${effect}. ${note}`.trim())}"/>${systemOut(frame)}`;
      previews.push(testCase('skipped', planned, body));
      return '';
    },
    closing({ unsent = [], passedOver = [], refusal }) {
      const skipped = previews[0] ? [] : unsent.filter((planned) => !tried.has(planned));
      return suiteOf([
        // An error of its own, so that CI does not see a pass.
        ...(refusal ? [refusalCase(refusal)] : []),
        ...previews,
        ...passedOver.map(passedOverCase),
        ...results,
        ...skipped.map((planned) => testCase('skipped', planned, '<skipped message="Not sent."/>')),
      ]);
    },
  };
}

function suiteOf(cases: readonly TestCase[]): string {
  const count = (kind: TestCase['kind']): number => cases.filter((one) => one.kind === kind).length;
  const counts = `tests="${cases.length}" failures="${count('failure')}" errors="${count('error')}" skipped="${count('skipped')}"`;
  return [
    `<testsuites ${counts}>`,
    `  <testsuite name="epp send" ${counts}>`,
    ...cases.map((one) => `    ${one.xml}`),
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}

function refusalCase(refusal: string): TestCase {
  const body = `<error message="Nothing was sent.">${xml(refusal)}</error>`;
  return { kind: 'error', xml: `<testcase classname="epp send" name="checks before sending">${body}</testcase>` };
}

/** For a row of which nothing was tried. */
function rowCase({ row, status }: RowResult): TestCase {
  const kind = status === 'unknown' || status === 'failed' ? 'error' : 'skipped';
  return {
    kind,
    xml: `<testcase classname="epp send" name="row ${row.number}"><${kind} message="${status}"/></testcase>`,
  };
}

function passedOverCase({ origin, earlier, isUnknown }: PassedOver): TestCase {
  const message = xml(earlier ? describeEarlier(earlier) : 'Done before.');
  return isUnknown
    ? testCase('error', origin, `<error type="outcome-unknown" message="${message}">${message}</error>`)
    : testCase('skipped', origin, `<skipped message="${message}"/>`);
}

/** Some CI systems show only the message, and others only the body, so each says what failed. */
function outcomeCase(outcome: Outcome, reveal: boolean | undefined): TestCase {
  const { planned, destination, error, exchange, checks } = outcome;
  const { request, response } = textsOf(outcome, reveal);
  const output = systemOut([request, response].filter(Boolean).join('\n'));
  const more = { destination, ms: exchangeOf(outcome)?.ms, round: roundOf(outcome) };
  const cause = causeOf(outcome);
  if (cause === undefined) return testCase('passed', planned, output, more);
  if (error)
    return testCase(
      'error',
      planned,
      `<error type="${error.kind}" message="${xml(cause)}">${xml(cause)}</error>${output}`,
      more,
    );
  const failed = checks.find(({ ok }) => !ok);
  const said = exchange.result.ok ? [] : [exchange.result.message, ...exchange.result.reasons];
  const failure = `<failure message="${xml(failed ? describeCheck(failed) : verdictOf(outcome))}">${xml([cause, ...said].join('\n'))}</failure>`;
  return testCase('failure', planned, failure + output, more);
}

function testCase(
  kind: TestCase['kind'],
  planned: PlannedFrame,
  body: string,
  {
    destination = planned.destination,
    ms = 0,
    round = '',
  }: { destination?: Destination; ms?: number; round?: string } = {},
): TestCase {
  const { profile, url, dialect, production } = destination;
  const properties = Object.entries({ profile, url, dialect, production })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `<property name="${name}" value="${xml(String(value))}"/>`);
  const name = xml(
    `${planned.effect.label} (line ${planned.line}${planned.source.row ? `, row ${planned.source.row.number}` : ''}${round})`,
  );
  const attributes = `classname="${xml(planned.source.file)}" name="${name}" time="${ms / 1000}"`;
  return { kind, xml: `<testcase ${attributes}>${body}<properties>${properties.join('')}</properties></testcase>` };
}

function systemOut(text: string): string {
  return `<system-out>${xml(text)}</system-out>`;
}

function xml(text: string): string {
  return escapeXml(visible(text.replaceAll('\r\n', '\n')));
}
