import { countOf } from '../text/phrases';
import { wasSent } from './outcome';
import type { PlannedFrame } from './plan';
import type { RunReport } from './run';

const MOST_LISTED = 20;

/** After a failure or a cancel: which frames went out, and which did not. Empty for a run of one frame. */
export function accountOf({ outcomes, unsent }: RunReport, describe: (planned: PlannedFrame) => string): string[] {
  const sent = outcomes.filter(wasSent);
  if (sent.length + unsent.length <= 1) return [];
  const sentLines = sent.map(
    ({ planned, exchange }) =>
      `${describe(planned)} (${exchange ? (exchange.result.code ?? 'greeting') : 'no answer'})`,
  );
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
