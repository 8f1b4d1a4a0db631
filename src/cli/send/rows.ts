import { createReadStream } from 'node:fs';
import type { Checker } from '../../language/checking/checker';
import type { Consent, Refusal } from '../../runner/consent';
import { describeEarlier } from '../../runner/journal/resumption';
import { RowHistory } from '../../runner/journal/row-history';
import { UNKNOWN_PROFILE, type SendSource } from '../../runner/plan';
import { Job } from '../../runner/rows/job';
import { MAX_ROWS_BYTES, RowsError } from '../../runner/rows/records';
import { gistOf, ResultTable, type RowResult } from '../../runner/rows/results';
import { Review } from '../../runner/rows/review';
import { durationOf, runRows, totalOfRows, type RowsReport } from '../../runner/rows/run';
import { Sheet } from '../../runner/rows/sheet';
import { Template } from '../../runner/rows/template';
import { UnsettledChanges } from '../../runner/unsettled';
import { countOf, numeral, visible } from '../../text/phrases';
import { EXIT, UsageError, type ExitStatus } from '../exit';
import { readUpTo, STANDARD_INPUT, unreadable } from '../inputs';
import { interruptibly } from '../interrupt';
import { tell, type Output } from '../output';
import { StatusLine } from '../status-line';
import { reportUnusedVariables, type SendOptions } from './call';
import { formatFor } from './formats';
import { rowsCsvFormat } from './formats/csv';
import type { Format } from './formats/format';
import { openJournal } from './journal';
import { destinationNotices } from './notices';
import { lacksLastResult, printerOn, statusOf, withSessions } from './running';

/** One call of `epp send --rows`. */
export interface RowsCall {
  readonly file: string;
  readonly sources: readonly SendSource[];
  readonly consent: Consent;
  /** The journal to go on with. */
  readonly resumed: string | undefined;
  readonly checker: Checker;
  readonly options: SendOptions;
  readonly output: Output;
}

interface Reviewed extends RowsCall {
  readonly job: Job;
  readonly review: Review;
  readonly format: Format;
  readonly unsettled: UnsettledChanges;
}

/** By the code of a fault, the flag that cures it. */
const FLAGS = {
  'rows/encoding':
    'Or name the encoding, such as --encoding windows-1250 (Central Europe) or windows-1252 (Western Europe).',
  'rows/date-order': 'Or say how to read the dates, with --dates dmy or --dates mdy.',
};

export async function sendRows(call: RowsCall): Promise<ExitStatus> {
  const { checker, options, output, consent } = call;
  const job = await jobOf(call);
  const [unsettled, line] = [new UnsettledChanges(), new StatusLine()];
  const onProgress = (checked: number): void =>
    line.showNowAndThen(`Checked ${numeral(checked)} of ${countOf(job.sheet.count, 'row')}`);
  const review = await Review.of(job, { unsettled, onProgress });
  line.clear();
  if (!review?.first) return EXIT.connection;
  const faults = review.faults.lines.map(visible).join('\n');
  if (faults) process.stderr.write(`${faults}\n`);

  const format =
    options.format === 'csv'
      ? rowsCsvFormat(new ResultTable(job.sheet, checker, options.reveal))
      : formatFor(checker, options);
  const reviewed = { ...call, job, review, format, unsettled };
  const refusal = review.refusalOf(options.dryRun ? { ...consent, confirmed: true } : consent);
  if (refusal !== 'obstacles') announce(reviewed);
  if (!refusal && !options.dryRun) return run(reviewed);

  await output.print(format.opening);
  if (options.dryRun && refusal !== 'obstacles') await preview(reviewed);
  const complaint = refusal && refusalText(refusal, review);
  const total = refusal
    ? undefined
    : `${review.rowsInWords}, with ${countOf(review.totals.changes, 'change')}. Nothing was sent.`;
  await output.print(format.closing({ total, refusal: complaint && `${faults}\n${complaint}`.trim() }));
  if (complaint) tell(complaint);
  const isWrongCall = refusal === 'unconfirmed' || review.faults.kept.some(({ code }) => code === UNKNOWN_PROFILE);
  return isWrongCall ? EXIT.usage : refusal ? EXIT.failed : EXIT.fine;
}

async function jobOf({ file, sources, resumed, checker, options }: RowsCall): Promise<Job> {
  if (file === STANDARD_INPUT && sources.some((source) => source.file === STANDARD_INPUT))
    throw new UsageError('The frames and the rows cannot both come from standard input.');
  const bytes = await readUpTo(MAX_ROWS_BYTES, file === STANDARD_INPUT ? process.stdin : createReadStream(file)).catch(
    (error: unknown) => {
      throw unreadable(file, error);
    },
  );
  if (bytes.length > MAX_ROWS_BYTES)
    throw new UsageError(`${file} has more than ${MAX_ROWS_BYTES >> 20} MB. Split it.`);
  const sheet = await Sheet.open(
    { name: file, bytes, encoding: options.encoding },
    new Template(sources),
    options.dates,
  ).catch((error: unknown) => {
    throw error instanceof RowsError ? new UsageError(error.message) : error;
  });
  return new Job(sheet, checker, resumed === undefined ? undefined : await RowHistory.read(resumed, sheet.rows()));
}

function announce({ job, review, options }: Reviewed): void {
  const { first, totals, leastMs } = review;
  if (first) reportUnusedVariables(first, options);
  for (const notice of first ? destinationNotices(first, options) : []) tell(`For each row, ${notice}`);
  for (const change of job.history?.strays ?? []) tell(describeEarlier(change));
  const places = totals.byPlace.map(([place, lines]) => `\nTo ${place}:${lines.map((one) => `\n  ${one}`).join('')}`);
  const time = leastMs > 60_000 ? `, which at the registry’s pace takes ${durationOf(leastMs)}` : '';
  tell(`${review.rowsInWords}${time}.${places.join('')}`);
}

function refusalText(refusal: Refusal, { faults, totals }: Review): string {
  const cures = Object.entries(FLAGS).filter(([code]) => faults.kept.some((fault) => fault.code === code));
  if (refusal === 'obstacles')
    return ['Nothing was sent. Correct what is named above.', ...cures.map(([, cure]) => cure)].join(' ');
  if (refusal === 'errors')
    return `Nothing was sent, because of ${countOf(faults.counts.error, 'error')}. Add --force to send anyway.`;
  if (refusal === 'doubts')
    return 'Nothing was sent, since this run changes production and a warning above is in doubt. Correct it, or add --force.';
  const flags = [...totals.inProduction].map((profile) => `--yes-for ${profile}`).join(' ');
  return `Nothing was sent. Add --yes, or ${flags}, to make these changes in production. --dry-run --quiet lists them all.`;
}

async function preview({ job, format, output }: Reviewed): Promise<void> {
  for await (const { planned } of job.rows()) {
    const { row, plan, past } = planned();
    const isLeftOut = past !== undefined && past.state !== 'open';
    const frames = isLeftOut ? [] : plan.frames.filter((frame) => !past?.resumption?.earlierOf(frame));
    const status = isLeftOut ? (past.state === 'done' ? 'done before' : 'unknown') : 'not sent';
    await output.print(
      frames.map((frame) => format.preview(frame)).join('') + (format.row?.({ row, past, status }) ?? ''),
    );
  }
}

function run({ job, review, format, consent, checker, options, output, unsettled }: Reviewed): Promise<ExitStatus> {
  const journal = openJournal(review.totals.inProduction.size > 0, options, job.history?.lastChange);
  const line = new StatusLine();
  return interruptibly(async (signal, cancel) => {
    const printer = printerOn(output, cancel);
    const print = (text = ''): Promise<void> => (text && process.stdout.isTTY && line.clear(), printer(text));
    const onRow = (result: RowResult): Promise<void> => {
      const isTold = result.status === 'failed' || result.status === 'unknown' || result.report?.ok === false;
      if (isTold) {
        line.clear();
        tell(`${job.sheet.file.name}, row ${result.row.number}: ${failureOf(result, checker)}`);
      }
      return print(format.row?.(result));
    };
    await print(format.opening);
    const report = await withSessions(checker, (sessions) =>
      runRows(job, review, {
        ...sessions,
        ...consent,
        signal,
        keepGoing: options.keepGoing,
        recorders: journal ? [journal, unsettled] : [unsettled],
        onProgress: (words) => line.showNowAndThen(words),
        onOutcome: (outcome) => print(format.outcome(outcome)),
        onRow,
      }),
    );
    line.clear();
    journal?.close(report.ok);
    await print(format.closing({ total: totalOfRows(report) }));
    if (options.format !== 'text' || output.failure) tell(totalOfRows(report));
    if (journal && !journal.trouble && report.counts.failed + report.counts['not sent'] > 0)
      tell(`To go on, also with a corrected file, repeat the call with --journal ${journal.file} --resume.`);
    return report.ok && lacksLastResult(journal) ? EXIT.usage : exitStatusOf(report, job);
  });
}

function failureOf(result: RowResult, checker: Checker): string {
  const { code, summary } = gistOf(result, checker);
  const label = result.report?.outcomes.at(-1)?.exchange && result.report.outcomes.at(-1)?.planned.effect.label;
  return [label && `${label}:`, code, summary].filter(Boolean).join(' ');
}

function exitStatusOf({ ok, counts, stoppedAt }: RowsReport, { history }: Job): ExitStatus {
  if (counts.unknown > 0 || history?.strays[0]) return EXIT.connection;
  if (stoppedAt?.report && stoppedAt.plan) return statusOf(stoppedAt.report, stoppedAt.plan);
  return ok ? EXIT.fine : counts['not sent'] > 0 ? EXIT.connection : EXIT.failed;
}
