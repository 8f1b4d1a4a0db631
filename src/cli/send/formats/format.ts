import type { Exchange } from '../../../client/exchange';
import type { Outcome } from '../../../runner/outcome';
import type { PlannedFrame } from '../../../runner/plan';
import type { RowResult } from '../../../runner/rows/results';
import type { RunReport } from '../../../runner/run';

/** The pieces of one output format, in the order in which they are printed. */
export interface Format {
  /** Printed before the first frame, so that output that cannot be written stops the run there. */
  readonly opening: string;
  outcome(outcome: Outcome): string;
  /** `note` says what an earlier run has made of the frame. */
  preview(planned: PlannedFrame, note?: string): string;
  /** After a row's outcomes, or in place of them. */
  row?(result: RowResult): string;
  closing(ending: Ending): string;
}

export interface Ending extends Partial<Pick<RunReport, 'unsent' | 'passedOver'>> {
  /** A sentence that sums the run up. */
  readonly total?: string;
  /** Why the run did not start. */
  readonly refusal?: string;
}

export function placeOf({ source, line }: PlannedFrame): string {
  return `${source.file}:${line}${source.row ? `, row ${source.row.number}` : ''}`;
}

export function placeAndLabel(planned: PlannedFrame): string {
  return `${placeOf(planned)}: ${planned.effect.label}`;
}

export function roundOf({ round }: Outcome): string {
  return round === undefined ? '' : `, round ${round}`;
}

export function exchangeOf({ exchange, error }: Outcome): Exchange | undefined {
  return exchange ?? (error.wasSent ? error.exchange : undefined);
}

export function textsOf(outcome: Outcome, reveal = false): Exchange['revealed'] {
  const exchange = exchangeOf(outcome);
  return (reveal ? exchange?.revealed : exchange) ?? {};
}
