import { explain } from '../../explain/answer';
import { blame } from '../../explain/blame';
import type { Checker } from '../../language/checking/checker';
import { describeCheck, type Check, type Outcome } from '../../runner/outcome';
import type { PlannedFrame } from '../../runner/plan';
import { errorAt, shifted, type Finding } from '../../text/finding';
import { asLabel } from '../foreign-text';
import type { FrameResult, Note } from './frame-results';

const LONGEST_SUMMARISED = 200_000;
const LONGEST_SUMMARY = 90;

export function sendingResult(planned: PlannedFrame): FrameResult {
  return placed(planned, { title: '$(loading~spin) Sending…' }, [], []);
}

/** What shows above a frame and its directives, and is underlined in it, once it has been sent. */
export function resultOf({ ok, exchange, error, planned, checks, round }: Outcome, checker: Checker): FrameResult {
  if (error) {
    const title = error.kind === 'outcome-unknown' ? 'Outcome unknown' : error.wasSent ? 'No answer' : 'Not sent';
    return placed(planned, { title: `$(warning) ${title}`, tooltip: error.message }, checks, []);
  }
  const { request, response, result, ms } = exchange;
  const { dialect, name } = planned.target;
  const { root } = planned.frame.tree;
  const explained = response.length > LONGEST_SUMMARISED ? undefined : explain(response, { checker, dialect, request });
  // The frame is right below, so the lens need not say what it asked.
  const summary = explained?.summary.replace(`${planned.effect.label}: `, '') ?? result.meaning;
  const short = summary.length > LONGEST_SUMMARY ? `${summary.slice(0, LONGEST_SUMMARY - 1)}…` : summary;
  const title = `${iconOf(ok)} ${asLabel(`${result.code ?? ''} ${short}`.trim())} · ${ms} ms${round ? ` · round ${round}` : ''}`;
  const tooltip = [`${name}: ${result.meaning}`, result.message, ...result.reasons, explained?.advice]
    .filter(Boolean)
    .join('\n');
  const blamed = root && !ok && !result.ok ? blame(root, response, dialect) : [];
  const { concealer } = planned.source.memory;
  return placed(
    planned,
    { title, tooltip },
    checks,
    blamed.map((finding) => ({ ...finding, message: concealer.words(finding.message) })),
  );
}

function iconOf(ok: boolean): string {
  return ok ? '$(pass)' : '$(error)';
}

/** A result spans its frame's directives and root, so that editing either removes it. */
function placed(
  { frame }: PlannedFrame,
  own: Omit<Note, 'offset'>,
  checks: readonly Check[],
  blamed: readonly Finding[],
): FrameResult {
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
    notes: [...notes, { ...own, offset: rootStart - start }],
    underlined: [...failures, ...blamed].map((finding) => ({ ...finding, span: shifted(finding.span, -start) })),
  };
}
