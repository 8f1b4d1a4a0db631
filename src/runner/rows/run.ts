import { countOf, numeral } from '../../text/phrases';
import { runPlan, type RunOptions, type RunReport } from '../run';
import type { Job } from './job';
import { statusAfter, type RowResult, type RowStatus } from './results';
import type { Review } from './review';

export interface RowsOptions extends Omit<RunOptions, 'resumption'> {
  /** Go on after a row that the registry refused. */
  readonly keepGoing?: boolean;
  /** For every row of the sheet, in order. The run waits for it. */
  onRow(result: RowResult): unknown;
  /** Before each row that is sent: "12 of 400 rows sent, about 13 minutes left". */
  onProgress?(words: string): void;
}

export interface RowsReport {
  readonly ok: boolean;
  readonly counts: Readonly<Record<RowStatus, number>>;
  /** The row that ended the run. */
  readonly stoppedAt?: RowResult;
}

/** With these codes the registry has ended the session, and the next row would fare no better. */
const FIRST_FATAL_CODE = 2500;

/** Runs the files for one row after another. `review` is of the same job, and has met no refusal. */
export async function runRows(job: Job, review: Review, options: RowsOptions): Promise<RowsReport> {
  const counts = { done: 0, failed: 0, unknown: 0, 'done before': 0, 'not sent': 0 };
  const startedAt = performance.now();
  let stoppedAt: RowResult | undefined;
  let tried = 0;

  for await (const { row, planned } of job.rows()) {
    const isOver = stoppedAt !== undefined || options.signal?.aborted;
    const { plan, past } = isOver && !job.history ? { plan: undefined, past: undefined } : planned();
    let result: RowResult = { row, plan, past, status: 'not sent' };
    if (past && past.state !== 'open')
      result = { ...result, status: past.state === 'done' ? 'done before' : 'unknown' };
    else if (plan && !isOver) {
      options.onProgress?.(progressOf(tried, review, performance.now() - startedAt));
      const report = await runPlan(plan, { ...options, resumption: past?.resumption, skipsReset: tried++ > 0 });
      result = { ...result, report, status: statusAfter(report) };
      if (!report.ok && !(options.keepGoing && isRefusal(report))) stoppedAt = result;
    }
    counts[result.status]++;
    await options.onRow(result);
  }
  return { ok: counts.failed + counts.unknown + counts['not sent'] === 0, counts, stoppedAt };
}

/** The row has failed for a reason of its own, and what became of it is known. */
function isRefusal({ outcomes, refusal }: RunReport): boolean {
  const last = outcomes.at(-1);
  if (!last) return refusal === 'errors';
  if (last.error) return last.error.kind === 'held-back';
  return last.planned.effect.kind !== 'login' && (last.exchange.result.code ?? 0) < FIRST_FATAL_CODE;
}

/** The first rows go faster than a registry's pace allows in the long run, so that is the least. */
function progressOf(tried: number, { toSend, leastMs }: Review, elapsedMs: number): string {
  const perRow = Math.max(tried > 2 ? elapsedMs / tried : 0, leastMs / toSend);
  const left = perRow * (toSend - tried);
  return `${numeral(tried)} of ${countOf(toSend, 'row')} sent${left > 0 ? `, ${durationOf(left)} left` : ''}`;
}

export function durationOf(ms: number): string {
  const [seconds, minutes] = [Math.ceil(ms / 1000), Math.round(ms / 60_000)];
  if (seconds < 90) return `about ${countOf(seconds, 'second')}`;
  return `about ${minutes < 120 ? countOf(minutes, 'minute') : countOf(Math.round(minutes / 60), 'hour')}`;
}

/** "400 rows: 398 done, 2 failed." */
export function totalOfRows({ counts }: RowsReport): string {
  const entries = Object.entries(counts).filter(([, count]) => count > 0);
  const told = entries.map(
    ([status, count]) => `${numeral(count)} ${status === 'unknown' ? 'with an unknown outcome' : status}`,
  );
  return `${countOf(
    entries.reduce((sum, [, count]) => sum + count, 0),
    'row',
  )}: ${told.join(', ')}.`;
}
