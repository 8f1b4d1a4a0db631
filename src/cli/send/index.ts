import { waitNotice } from '../../client/session/pacing';
import { SessionPool } from '../../client/session/pool';
import { loginWarningsIn } from '../../client/session/types';
import { Checker } from '../../language/checking/checker';
import type { PracticeRegistries } from '../../practice/built-in';
import { refusalOf, type Consent } from '../../runner/consent';
import type { Journal } from '../../runner/journal';
import { describeEarlier, Resumption } from '../../runner/journal/resumption';
import { planSend, UNKNOWN_PROFILE, type Plan } from '../../runner/plan';
import { runPlan, type RunOptions, type RunReport } from '../../runner/run';
import { accountOf, needsAccount } from '../../runner/sent-and-unsent';
import { causeOf } from '../../runner/story';
import type { PracticeResolver } from '../../runner/targets';
import { UnsettledChanges } from '../../runner/unsettled';
import { visible } from '../../text/phrases';
import { EXIT, type ExitStatus } from '../exit';
import { interruptibly } from '../interrupt';
import { tell, type Output } from '../output';
import { TerminalSecrets } from '../terminal-secrets';
import { consentIn, readSources, reportUnusedVariables, type SendOptions } from './call';
import { placeAndLabel, type Format } from './formats/format';
import { jsonFormat } from './formats/json';
import { junitFormat } from './formats/junit';
import { textFormat } from './formats/text';
import { earlierLines, openJournal } from './journal';
import { destinationNotices, findingLines, refusalText } from './notices';
import { ProgressLine } from './progress';

const FORMATS = { text: textFormat, json: jsonFormat, junit: junitFormat };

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
  const sources = await readSources(paths, options);
  const consent = consentIn(options, sources);
  const earlier = earlierLines(options);
  const plan = planSend(sources, await Checker.load());
  const findings = findingLines([...plan.obstacles, ...plan.errors, ...plan.warnings]);
  if (findings) process.stderr.write(`${findings}\n`);
  const isSound = plan.obstacles.length === 0;
  if (isSound) reportUnusedVariables(plan, options);
  const resumption = isSound && earlier ? new Resumption(plan, earlier) : undefined;
  const format = FORMATS[options.format](plan, options);
  const call = { plan, consent, format, output, resumption, unsettled: new UnsettledChanges() };
  if (isSound) announce(call, options);
  const refusal = refusalOf(plan, options.dryRun ? { ...consent, confirmed: true } : consent);
  if (!refusal && !options.dryRun) return run(call, openJournal(plan, options, earlier));

  await output.print(format.opening);
  if (options.dryRun && isSound) await preview(call);
  const report = { ok: !refusal, refusal, outcomes: [], unsent: plan.frames, passedOver: [] };
  const complaint = refusal && refusalText(refusal, plan, consent);
  await output.print(format.closing(report, complaint && `${findings}\n${complaint}`.trim()));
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
  const progress = new ProgressLine(plan);
  return interruptibly(async (signal, cancel) => {
    // A change that nobody could read about must not be followed by another.
    const print = async (text: string): Promise<void> => {
      if (text) await output.print(text);
      if (output.failure) cancel();
    };
    await print(format.opening);
    const report = await runWithSessions(plan, {
      ...consent,
      signal,
      resumption,
      recorders: journal ? [journal, unsettled] : [unsettled],
      onStart: (planned) => progress.show(planned),
      onWait: (until) => (progress.clear(), tell(waitNotice(until))),
      onOutcome: (outcome) => (progress.clear(), print(format.outcome(outcome))),
      onPassedOver: ({ origin, earlier }) =>
        earlier && tell(`${origin.source.file}:${origin.line}: ${describeEarlier(earlier)}`),
    });
    journal?.close(report.ok);
    await print(format.closing(report));
    const complaint = failureText(report, output.failure !== undefined || signal.aborted);
    if (complaint) tell(complaint);
    const isUnrecorded = journal?.isNeeded && journal.trouble !== undefined && report.ok;
    if (isUnrecorded) tell(`${journal.trouble} Every frame was sent, but it lacks the last result.`);
    const status = isUnrecorded ? EXIT.usage : statusOf(report, plan);
    return status === EXIT.fine && resumption?.unmatched[0] ? EXIT.connection : status;
  });
}

async function runWithSessions(plan: Plan, options: Omit<RunOptions, 'pool' | 'practice'>): Promise<RunReport> {
  const pool = new SessionPool({
    secrets: new TerminalSecrets(),
    onEvent(event) {
      for (const warning of loginWarningsIn(event))
        process.stderr.write(`epp: ${visible(`${event.profile.name}: ${warning}`)}\n`);
    },
  });
  let registries: PracticeRegistries | undefined;
  const practice: PracticeResolver = async (name, dialect) => {
    registries ??= new (await import('../../practice/built-in')).PracticeRegistries(plan.checker);
    return registries.profileFor(name, dialect);
  };
  try {
    return await runPlan(plan, { ...options, pool, practice });
  } finally {
    await pool.close();
    await registries?.close();
  }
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

function statusOf({ ok, refusal, outcomes, passedOver }: RunReport, { obstacles }: Plan): ExitStatus {
  if (ok) return EXIT.fine;
  if (passedOver.some(({ isUnknown }) => isUnknown)) return EXIT.connection;
  if (refusal === 'unconfirmed' || obstacles.some(({ code }) => code === UNKNOWN_PROFILE)) return EXIT.usage;
  const last = outcomes.at(-1);
  if (last?.error?.kind === 'held-back') return EXIT.failed;
  if (last?.error) return last.error.kind === 'local-file' ? EXIT.usage : EXIT.connection;
  return last?.planned.effect.kind === 'login' && !last.exchange.result.ok ? EXIT.connection : EXIT.failed;
}
