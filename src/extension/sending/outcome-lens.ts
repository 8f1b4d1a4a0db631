import { blame } from '../../explain/blame';
import type { Checker } from '../../language/checking/checker';
import { describeCheck, type Check, type Outcome } from '../../runner/outcome';
import type { PlannedFrame } from '../../runner/plan';
import { storyOf } from '../../runner/story';
import { errorAt, shifted, type Finding } from '../../text/finding';
import { asLabel } from '../foreign-text';
import type { FrameResult, Note } from './frame-results';
import { configuredFor } from './shown-destinations';

const LONGEST_SUMMARY = 90;

export function sendingResult(planned: PlannedFrame): FrameResult {
  return placed(planned, { title: '$(loading~spin) Sending…' }, [], []);
}

/** What shows above a frame and its directives, and is underlined in it, once it has been sent. */
export function resultOf(outcome: Outcome, checker: Checker): FrameResult {
  const { exchange, error, planned, checks, round } = outcome;
  const { ok, label, code = '', verdict, summary, cause, explanation, destination } = storyOf(outcome, checker);
  const entry = (exchange ?? error.exchange)?.id;
  if (error) return { ...placed(planned, { title: `$(warning) ${verdict}`, tooltip: cause }, checks, []), entry };
  const { response, result, ms } = exchange;
  const { root } = planned.frame.tree;
  // The frame is right below, so the lens need not say what it asked.
  const said = summary.replace(`${label}: `, '');
  const short = said.length > LONGEST_SUMMARY ? `${said.slice(0, LONGEST_SUMMARY - 1)}…` : said;
  const title = `${iconOf(ok)} ${asLabel(`${code} ${short}`.trim())} · ${ms} ms${round ? ` · round ${round}` : ''}`;
  const tooltip = [`${destination.profile}: ${result.meaning}`, result.message, ...result.reasons, explanation?.advice]
    .filter(Boolean)
    .join('\n');
  const { concealer } = planned.source.memory;
  const blamed = root && !ok && !result.ok ? blame(root, response, planned.target.dialect) : [];
  const masked = blamed.map((finding) => ({ ...finding, message: concealer.words(finding.message) }));
  return { ...placed(planned, { title, tooltip }, checks, masked), entry };
}

function iconOf(ok: boolean): string {
  return ok ? '$(pass)' : '$(error)';
}

/** A result spans its frame's directives and root, so that editing either removes it. */
function placed(
  planned: PlannedFrame,
  own: Omit<Note, 'offset'>,
  checks: readonly Check[],
  blamed: readonly Finding[],
): FrameResult {
  const { frame } = planned;
  const { start: rootStart = 0, end = 0 } = frame.tree.root ?? {};
  const start = Math.min(rootStart, frame.directives[0]?.start ?? rootStart);
  const failures = checks
    .filter(({ ok }) => !ok)
    .map((check) => errorAt(check.directive, 'script/failed', `${describeCheck(check)}.`));
  const notes = checks.map((check) => ({
    offset: check.directive.start - start,
    title: `${iconOf(check.ok)} ${asLabel(describeCheck(check).replaceAll('`', ''))}`,
  }));
  return {
    ...shifted({ start, end }, frame.start),
    destination: configuredFor(planned),
    notes: [...notes, { ...own, offset: rootStart - start }],
    underlined: [...failures, ...blamed].map((finding) => ({ ...finding, span: shifted(finding.span, -start) })),
  };
}
