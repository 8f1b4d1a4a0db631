import { dirname } from 'node:path';
import { waitNotice } from '../../client/session/pacing';
import { SessionPool } from '../../client/session/pool';
import { ConfigFinder } from '../../config/find';
import { checkSettingsFor } from '../../config/settings-for-file';
import { findDialect } from '../../dialects';
import { Checker } from '../../language/checking/checker';
import type { PracticeRegistries } from '../../practice/built-in';
import { describeCheck, type Outcome } from '../../runner/outcome';
import {
  describeChange,
  planSend,
  UNKNOWN_PROFILE,
  type Plan,
  type SendFinding,
  type SendSource,
} from '../../runner/plan';
import { runPlan, type Refusal, type RunReport } from '../../runner/run';
import { accountOf } from '../../runner/sent-and-unsent';
import type { PracticeResolver } from '../../runner/targets';
import { countOf, visible } from '../../text/phrases';
import { MAX_DIAGNOSTICS } from '../../xml/limits';
import { EXIT, UsageError, type ExitStatus } from '../exit';
import { findingLine, locateFindings } from '../findings';
import { readInput } from '../inputs';
import { interruptibly } from '../interrupt';
import { TerminalSecrets } from '../terminal-secrets';
import { readVariables, unusedVariableNotes } from '../variables';
import { asJson, asJunit, asText, placeAndLabel, type Explainer } from './formats';
import { ProgressLine } from './progress';

export interface SendOptions {
  readonly config?: string;
  readonly profile?: string;
  readonly dialect?: string;
  readonly var?: readonly string[];
  readonly yes?: boolean;
  readonly force?: boolean;
  readonly reveal?: boolean;
  readonly format: 'text' | 'json' | 'junit';
}

export async function send(paths: readonly string[], options: SendOptions): Promise<ExitStatus> {
  const variables = readVariables(options.var);
  const sources = await readSources(paths, variables, options);
  const checker = await Checker.load();
  const plan = planSend(sources, checker);
  const findings = findingLines([...plan.obstacles, ...plan.errors, ...plan.warnings]);
  if (findings) process.stderr.write(`${findings}\n`);
  if (plan.obstacles.length === 0) reportUnusedVariables(Object.keys(variables), plan, options);
  const report = await interruptibly((signal) => run(plan, checker, options, signal));
  const complaint = report.refusal ? refusalText(report.refusal, plan) : failureText(report);
  const reveal = options.reveal ?? false;
  if (options.format === 'json') process.stdout.write(asJson(report, reveal));
  if (options.format === 'junit')
    process.stdout.write(asJunit(report, reveal, report.refusal && `${findings}\n${complaint}`.trim()));
  if (complaint) process.stderr.write(`epp: ${visible(complaint)}\n`);
  return statusOf(report, plan);
}

async function readSources(
  paths: readonly string[],
  variables: Record<string, string>,
  options: SendOptions,
): Promise<SendSource[]> {
  const configs = new ConfigFinder(options.config);
  const chosen = { dialect: findDialect(options.dialect ?? ''), profile: options.profile, variables };
  const sources: SendSource[] = [];
  for (const file of paths) {
    const { text, kind, fault } = await readInput(file);
    const config = configs.forFolder(dirname(file));
    sources.push({
      file,
      text,
      kind,
      fault,
      settings: checkSettingsFor(file, config, chosen),
      profiles: config.profiles,
    });
  }
  return sources;
}

function reportUnusedVariables(given: readonly string[], plan: Plan, options: SendOptions): void {
  const notes = unusedVariableNotes(given, plan).join('\n');
  if (!notes) return;
  if (plan.productionChanges.length > 0 && !options.force)
    throw new UsageError(`${notes}\nNothing was sent, since this run changes production. Correct it, or add --force.`);
  process.stderr.write(`epp: ${visible(notes)}\n`);
}

/** The readers of answers are loaded for the text format alone. */
async function textPrinter(checker: Checker, reveal: boolean): Promise<(outcome: Outcome) => void> {
  const { explain } = await import('../../explain/answer');
  const explainer: Explainer = (response, request, { target }) =>
    explain(response, { checker, dialect: target.dialect, request });
  return (outcome) => process.stdout.write(asText(outcome, reveal, explainer));
}

async function run(
  plan: Plan,
  checker: Checker,
  { force, yes, format, reveal = false }: SendOptions,
  signal: AbortSignal,
): Promise<RunReport> {
  const pool = new SessionPool({ secrets: new TerminalSecrets() });
  let registries: PracticeRegistries | undefined;
  const practice: PracticeResolver = async (name, dialect) => {
    registries ??= new (await import('../../practice/built-in')).PracticeRegistries(checker);
    return registries.profileFor(name, dialect);
  };
  const progress = new ProgressLine(plan);
  const print = format === 'text' ? await textPrinter(checker, reveal) : undefined;
  try {
    return await runPlan(plan, {
      pool,
      practice,
      force,
      confirmed: yes,
      signal,
      onStart: (planned) => progress.show(planned),
      onWait: (until) => (progress.clear(), process.stderr.write(`epp: ${waitNotice(until)}\n`)),
      onOutcome: (outcome) => (progress.clear(), print?.(outcome)),
    });
  } finally {
    await pool.close();
    await registries?.close();
  }
}

function findingLines(findings: readonly SendFinding[]): string {
  const shown = findings.slice(0, MAX_DIAGNOSTICS);
  return [...new Set(shown.map(({ source }) => source))]
    .flatMap((source) =>
      locateFindings(
        source.text,
        shown.filter((finding) => finding.source === source),
      ).map((finding) => findingLine(source.file, finding)),
    )
    .join('\n');
}

function refusalText(refusal: Refusal, { errors, productionChanges }: Plan): string {
  if (refusal === 'obstacles') return 'Nothing was sent.';
  if (refusal === 'errors')
    return `Nothing was sent, because of ${countOf(errors.length, 'error')}. Add --force to send anyway.`;
  const changes = productionChanges.map((planned) => `\n  ${describeChange(planned)}`).join('');
  return `Nothing was sent. Add --yes to make ${countOf(productionChanges.length, 'change')} in production:${changes}`;
}

function failureText(report: RunReport): string {
  const last = report.outcomes.at(-1);
  if (report.ok || !last) return '';
  const failed = last.checks.find(({ ok }) => !ok);
  const cause = last.error?.message ?? (failed && `${placeAndLabel(last.planned)}: ${describeCheck(failed)}.`);
  return [cause, ...accountOf(report, placeAndLabel)].filter(Boolean).join('\n');
}

function statusOf({ ok, refusal, outcomes }: RunReport, { obstacles }: Plan): ExitStatus {
  if (ok) return EXIT.fine;
  if (refusal === 'unconfirmed' || obstacles.some(({ code }) => code === UNKNOWN_PROFILE)) return EXIT.usage;
  const last = outcomes.at(-1);
  if (last?.error?.kind === 'held-back') return EXIT.failed;
  if (last?.error) return last.error.kind === 'local-file' ? EXIT.usage : EXIT.connection;
  return last?.planned.effect.kind === 'login' && !last.exchange.result.ok ? EXIT.connection : EXIT.failed;
}
