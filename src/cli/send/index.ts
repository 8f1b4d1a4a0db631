import { waitNotice } from '../../client/session/pacing';
import { Checker } from '../../language/checking/checker';
import { tuneEngine } from '../../language/checking/engine';
import { refusalOf, type Consent } from '../../runner/consent';
import type { Journal } from '../../runner/journal';
import { journalLines, lastChangeIn } from '../../runner/journal/reading';
import { describeEarlier, Resumption } from '../../runner/journal/resumption';
import { planSend, type Plan } from '../../runner/plan';
import { runPlan, type RunReport } from '../../runner/run';
import { accountOf, needsAccount, totalOf } from '../../runner/sent-and-unsent';
import { causeOf } from '../../runner/story';
import { UnsettledChanges } from '../../runner/unsettled';
import { countOf } from '../../text/phrases';
import { paintFor } from '../colour';
import { EXIT, type ExitStatus, UsageError } from '../exit';
import { interruptibly } from '../interrupt';
import { tell, type Output } from '../output';
import { consentIn, readSources, reportUnusedVariables, type SendOptions } from './call';
import { formatFor } from './formats';
import { placeAndLabel, type Format } from './formats/format';
import { openJournal, journalToResume } from './journal';
import { destinationNotices, findingLines, refusalText } from './notices';
import { ProgressLine } from './progress';
import { lacksLastResult, printerOn, statusOf, withSessions } from './running';

/** One call of `epp send`, once its files are planned. */
interface Call {
  readonly plan: Plan;
  readonly consent: Consent;
  readonly format: Format;
  readonly output: Output;
  readonly resumption?: Resumption;
  readonly unsettled: UnsettledChanges;
}

export async function send(paths: readonly string[], options: SendOptions, output: Output): Promise<ExitStatus> {
  tuneEngine();
  const sources = await readSources(paths, options);
  const consent = consentIn(options, sources);
  const resumed = journalToResume(options);
  const checker = await Checker.load();
  if (options.rows !== undefined)
    return (await import('./rows')).sendRows({
      file: options.rows,
      sources,
      consent,
      resumed,
      checker,
      options,
      output,
    });
  const stray = (['keepGoing', 'encoding', 'dates'] as const).find((name) => options[name] !== undefined);
  if (stray) throw new UsageError(`--${stray.replace('G', '-g')} goes with --rows FILE.`);

  const earlier = resumed === undefined ? undefined : [...journalLines(resumed)].map(({ line }) => line);
  const plan = planSend(sources, checker);
  const findings = [...plan.obstacles, ...plan.errors, ...plan.warnings];
  if (findings[0]) process.stderr.write(`${findingLines(findings, paintFor(process.stderr))}\n`);
  const isSound = plan.obstacles.length === 0;
  if (isSound) reportUnusedVariables(plan, options);
  const resumption = isSound && earlier ? new Resumption(plan, earlier) : undefined;
  const format = formatFor(checker, options);
  const call = { plan, consent, format, output, resumption, unsettled: new UnsettledChanges() };
  if (isSound) announce(call, options);
  const refusal = refusalOf(plan, options.dryRun ? { ...consent, confirmed: true } : consent);
  if (!refusal && !options.dryRun)
    return run(call, openJournal(plan.productionChanges.length > 0, options, earlier && lastChangeIn(earlier)));

  await output.print(format.opening);
  if (options.dryRun && isSound) await preview(call);
  const report = { ok: !refusal, refusal, outcomes: [], unsent: plan.frames, passedOver: [] };
  const total = `${countOf(plan.frames.length, 'frame')}, with ${countOf(plan.productionChanges.length, 'change')} in production. Nothing was sent.`;
  const complaint = refusal && refusalText(refusal, plan, consent);
  await output.print(
    format.closing({
      ...report,
      total: refusal ? undefined : total,
      refusal: complaint && `${findingLines(findings)}\n${complaint}`.trim(),
    }),
  );
  if (complaint) tell(complaint);
  return statusOf(report, plan);
}

function announce({ plan, resumption, unsettled }: Call, options: SendOptions): void {
  destinationNotices(plan, options).forEach(tell);
  for (const change of resumption?.unmatched ?? []) tell(describeEarlier(change));
  const toSend = plan.frames.filter((planned) => !resumption?.earlierOf(planned));
  for (const notice of new Set(toSend.flatMap((planned) => unsettled.noticeOn(planned) ?? [])))
    tell(`warning: ${notice}`);
}

async function preview({ plan, format, output, resumption }: Call): Promise<void> {
  for (const planned of plan.frames) {
    const passed = resumption?.earlierOf(planned);
    await output.print(
      format.preview(planned, passed && (passed.earlier ? describeEarlier(passed.earlier) : 'Done before.')),
    );
  }
}

function run(call: Call, journal: Journal | undefined): Promise<ExitStatus> {
  const { plan, consent, format, output, resumption, unsettled } = call;
  const progress = process.stderr.isTTY ? new ProgressLine(plan) : undefined;
  return interruptibly(async (signal, cancel) => {
    const print = printerOn(output, cancel);
    await print(format.opening);
    const report = await withSessions(plan.checker, (sessions) =>
      runPlan(plan, {
        ...sessions,
        ...consent,
        signal,
        resumption,
        overlapsQueries: true,
        recorders: journal ? [journal, unsettled] : [unsettled],
        onStart: (planned) => progress?.show(planned),
        onWait: (until) => (progress?.clear(), tell(waitNotice(until))),
        onOutcome: (outcome) => (progress?.clear(), print(format.outcome(outcome))),
        onPassedOver: ({ origin, earlier }) =>
          earlier && tell(`${origin.source.file}:${origin.line}: ${describeEarlier(earlier)}`),
      }),
    );
    journal?.close(report.ok);
    await print(format.closing({ ...report, total: totalOf(report) }));
    const complaint = failureText(report, output.failure !== undefined || signal.aborted);
    if (complaint) tell(complaint);
    const status = report.ok && lacksLastResult(journal) ? EXIT.usage : statusOf(report, plan);
    return status === EXIT.fine && resumption?.unmatched[0] ? EXIT.connection : status;
  });
}

/** When the output may be lost, even a run that passed gives its account. */
function failureText(report: RunReport, isCutOff: boolean): string {
  const last = report.outcomes.at(-1);
  const hasFailed = last !== undefined && !last.ok;
  if (!hasFailed && !isCutOff) return '';
  const isSaid = !hasFailed || (!last.error && last.checks.every(({ ok }) => ok));
  const cause = isSaid ? [] : [`${last.error ? '' : `${placeAndLabel(last.planned)}: `}${causeOf(last)}`];
  return [...cause, ...(isCutOff || needsAccount(report) ? accountOf(report, placeAndLabel) : [])].join('\n');
}
