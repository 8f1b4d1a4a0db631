import type { Exchange } from '../../client/exchange';
import type { Explanation } from '../../epp/explanation';
import type { Result } from '../../epp/results';
import { headlines } from '../../explain/explanation-text';
import { describeCheck, wasSent, type Outcome } from '../../runner/outcome';
import type { PlannedFrame } from '../../runner/plan';
import type { RunReport } from '../../runner/run';
import { visible } from '../../text/phrases';
import { escapeXml } from '../../xml/escape';

export function placeAndLabel({ source, line, effect }: PlannedFrame): string {
  return `${source.file}:${line}: ${effect.label}`;
}

function exchangeOf({ exchange, error }: Outcome): Exchange | undefined {
  return exchange ?? (error.wasSent ? error.exchange : undefined);
}

function textsOf(outcome: Outcome, reveal: boolean): Exchange['revealed'] {
  const exchange = exchangeOf(outcome);
  return (reveal ? exchange?.revealed : exchange) ?? {};
}

function summaryOf({ code, meaning }: Result): string {
  return code ? `${code} ${meaning}` : meaning;
}

function roundOf({ round }: Outcome): string {
  return round === undefined ? '' : `, round ${round}`;
}

export type Explainer = (response: string, request: string | undefined, planned: PlannedFrame) => Explanation;

/** Empty for a frame that did not go out. */
export function asText(outcome: Outcome, reveal: boolean, explain: Explainer): string {
  const { planned, exchange } = outcome;
  if (!wasSent(outcome)) return '';
  const verdict = exchange ? `${summaryOf(exchange.result)} (${exchange.ms} ms)` : 'no result';
  const words = exchange && !exchange.result.ok ? [exchange.result.message, ...exchange.result.reasons] : [];
  const { request, response } = textsOf(outcome, reveal);
  const told = exchange && response ? headlines(explain(response, request, planned)) : [];
  const lines = [
    `${placeAndLabel(planned)}${roundOf(outcome)} -> ${planned.target.name}: ${verdict}`,
    ...outcome.checks.map((check) => `  ${check.ok ? 'ok' : 'FAILED'}: ${describeCheck(check)}`),
    ...told.filter((line) => line !== exchange?.result.meaning).map((line) => `  ${line}`),
    ...words.filter(Boolean).map((said) => `  The registry says: ${said}`),
    ...(exchange?.warnings ?? []).map((warning) => `  Warning: ${warning}`),
    response?.replaceAll('\r\n', '\n').trimEnd() ?? '',
  ];
  return `${lines.map(visible).join('\n')}\n\n`;
}

export function asJson({ outcomes }: RunReport, reveal: boolean): string {
  const entries = outcomes.filter(wasSent).map((outcome) => {
    const { planned, ok, error } = outcome;
    const { request = null, response = null } = textsOf(outcome, reveal);
    const { result, ms = 0, warnings = [] } = exchangeOf(outcome) ?? {};
    const checks = outcome.checks.map(({ directive, ...check }) => ({ directive: directive.name, ...check }));
    const unlessEmpty = <T>(list: readonly T[]): readonly T[] | undefined => (list.length > 0 ? list : undefined);
    const remarks = {
      round: outcome.round,
      checks: unlessEmpty(checks),
      error: error?.message,
      warnings: unlessEmpty(warnings),
    };
    return {
      file: planned.source.file,
      line: planned.line,
      request,
      response,
      code: result?.code ?? null,
      ok,
      ms,
      ...remarks,
    };
  });
  return jsonText(entries);
}

export function jsonText(data: unknown): string {
  // JSON lets these through, and a terminal would obey some of them.
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(data, undefined, 2).replace(/[\x7f-\x9f]/g, escaped)}\n`;
}

/** `refusal` says why the run did not start. It is an error of its own, so that CI does not see a pass. */
export function asJunit({ outcomes, unsent }: RunReport, reveal: boolean, refusal?: string): string {
  const tried = new Set(outcomes.map(({ origin }) => origin));
  const skipped = unsent.filter((planned) => !tried.has(planned));
  const cases = [
    ...(refusal
      ? [
          `<testcase classname="epp send" name="checks before sending"><error message="Nothing was sent.">${xml(refusal)}</error></testcase>`,
        ]
      : []),
    ...outcomes.map((outcome) =>
      testCase(outcome.planned, exchangeOf(outcome)?.ms ?? 0, verdictOf(outcome, reveal), roundOf(outcome)),
    ),
    ...skipped.map((planned) => testCase(planned, 0, '<skipped message="Not sent."/>')),
  ];
  const failures = outcomes.filter(({ ok, error }) => !ok && !error).length;
  const errors = outcomes.filter(({ error }) => error).length + (refusal ? 1 : 0);
  const counts = `tests="${cases.length}" failures="${failures}" errors="${errors}" skipped="${skipped.length}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${counts}>`,
    `  <testsuite name="epp send" ${counts}>`,
    ...cases.map((line) => `    ${line}`),
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}

function testCase({ source, line, effect }: PlannedFrame, ms: number, body: string, round = ''): string {
  const name = xml(`${effect.label} (line ${line}${round})`);
  return `<testcase classname="${xml(source.file)}" name="${name}" time="${ms / 1000}">${body}</testcase>`;
}

function verdictOf(outcome: Outcome, reveal: boolean): string {
  const { request, response } = textsOf(outcome, reveal);
  const output = `<system-out>${xml([request, response].filter(Boolean).join('\n'))}</system-out>`;
  if (outcome.error) return `<error type="${outcome.error.kind}" message="${xml(outcome.error.message)}"/>${output}`;
  const { result } = outcome.exchange;
  if (outcome.ok) return output;
  const failed = outcome.checks.find(({ ok }) => !ok);
  return `<failure message="${xml(failed ? describeCheck(failed) : summaryOf(result))}">${xml([result.message, ...result.reasons].join('\n'))}</failure>${output}`;
}

function xml(text: string): string {
  return escapeXml(visible(text.replaceAll('\r\n', '\n')));
}
