import { countOf } from '../text/phrases';
import { fateOf, wasSent } from './outcome';
import type { PlannedFrame } from './plan';
import type { RunReport } from './run';

const MOST_LISTED = 20;

/** "4 frames: 2 passed, 1 failed, 1 not sent." A frame counts once for each round. */
export function totalOf({ outcomes, unsent, passedOver }: RunReport): string {
  const fates = outcomes.map((outcome) => (outcome.ok ? 'passed' : fateOf(outcome)));
  const count = (fate: string): number => fates.filter((each) => each === fate).length;
  const unsettled = passedOver.filter(({ isUnknown }) => isUnknown).length;
  const counts = Object.entries({
    passed: count('passed'),
    failed: count('answered'),
    'with an unknown outcome': count('unknown') + unsettled,
    unanswered: count('unanswered'),
    'done before': passedOver.length - unsettled,
    'not sent': unsent.length,
  }).filter(([, number]) => number > 0);
  const total = counts.reduce((sum, [, number]) => sum + number, 0);
  return `${countOf(total, 'frame')}: ${counts.map(([what, number]) => countOf(number, what, what)).join(', ')}.`;
}

/** After a failure or a cancel: which frames went out, and which did not. */
export function accountOf({ outcomes, unsent }: RunReport, describe: (planned: PlannedFrame) => string): string[] {
  const sent = outcomes.filter(wasSent);
  const sentLines = sent.map((outcome) => {
    const { exchange, planned } = outcome;
    const missing = fateOf(outcome) === 'unknown' ? 'outcome unknown, no answer' : 'no answer';
    return `${describe(planned)} (${exchange ? (exchange.result.code ?? 'greeting') : missing})`;
  });
  const more = (lines: readonly string[], which: string): string[] =>
    lines.length > MOST_LISTED ? [`… and ${lines.length - MOST_LISTED} ${which}`] : [];
  const unsentLines = unsent.map(describe);
  const section = (count: number, verb: string, lines: readonly string[]): string[] =>
    count === 0 ? [] : [`${countOf(count, 'frame was', 'frames were')} ${verb}:`, ...lines.map((line) => `  ${line}`)];
  return [
    ...(sent.length === 0
      ? ['No frame was sent.']
      : section(sent.length, 'sent', [...more(sentLines, 'before these'), ...sentLines.slice(-MOST_LISTED)])),
    ...section(unsent.length, 'not sent', [...unsentLines.slice(0, MOST_LISTED), ...more(unsentLines, 'more')]),
  ];
}

/** For a run of one frame, its outcome says it all. */
export function needsAccount({ outcomes, unsent }: RunReport): boolean {
  return outcomes.filter(wasSent).length + unsent.length > 1;
}
