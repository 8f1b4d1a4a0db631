import { withoutLabel } from '../../epp/explanation';
import { blameOrName } from '../../explain/blame';
import type { Checker } from '../../language/checking/checker';
import { describeCheck, type Check, type Outcome } from '../../runner/outcome';
import type { PlannedFrame } from '../../runner/plan';
import { storyOf } from '../../runner/story';
import { errorAt, shifted, type Finding } from '../../text/finding';
import { asLabel } from '../foreign-text';
import { withEditStep } from '../objects/edit-step';
import { answerMarkdown } from './answer-markdown';
import type { FrameResult, InlineAnswer } from './frame-results';
import { configuredFor } from './shown-destinations';

const LONGEST_SUMMARY = 160;

export function sendingResult(planned: PlannedFrame): FrameResult {
  return placed(planned, { tone: 'waiting', verdict: 'Sending…', text: 'Sending…' }, [], []);
}

/** What shows in a frame and above its directives, and is underlined in it, once it has been sent. */
export function resultOf(outcome: Outcome, checker: Checker, entry: string | undefined): FrameResult {
  const { exchange, planned, checks, round } = outcome;
  const story = storyOf(outcome, checker);
  const { ok, label, code = '', verdict, summary } = story;
  const explanation =
    story.explanation && withEditStep(story.explanation, exchange?.response ?? '', planned.target.dialect);
  const explained = answerMarkdown({ ...story, explanation }, exchange?.result, entry);
  if (!exchange)
    return { ...placed(planned, { tone: 'unanswered', verdict, text: verdict, explained }, checks, []), entry };
  const { response, result, ms } = exchange;
  const { root } = planned.frame.tree;
  // The frame is right there, so the answer need not say what it asked.
  const said = withoutLabel(summary, label);
  const short = said.length > LONGEST_SUMMARY ? `${said.slice(0, LONGEST_SUMMARY - 1)}…` : said;
  const expectation = ok === result.ok ? '' : ok ? ' (as expected)' : ' (not as expected)';
  const answer = {
    tone: ok ? 'passed' : 'failed',
    verdict: `${code || 'Answered'} · ${ms} ms${round ? ` · round ${round}` : ''}`,
    text: `${code} ${short}${expectation}`.trim(),
    explained,
  } as const;
  const { concealer } = planned.source.memory;
  const blamed = root && !ok && !result.ok ? blameOrName(root, response, planned.target.dialect) : [];
  const masked = blamed.map((finding) => ({ ...finding, message: concealer.words(finding.message) }));
  return { ...placed(planned, answer, checks, masked), entry };
}

/** A result spans its frame's directives and root, so that editing either removes it. */
function placed(
  planned: PlannedFrame,
  answer: Omit<InlineAnswer, 'tag'>,
  checks: readonly Check[],
  blamed: readonly Finding[],
): FrameResult {
  const { frame } = planned;
  const { start: rootStart = 0, contentStart = 0, end = 0 } = frame.tree.root ?? {};
  const start = Math.min(rootStart, frame.directives[0]?.start ?? rootStart);
  const failures = checks
    .filter(({ ok }) => !ok)
    .map((check) => errorAt(check.directive, 'script/failed', `${describeCheck(check)}.`));
  const notes = checks.map((check) => ({
    offset: check.directive.start - start,
    title: `${check.ok ? '$(pass)' : '$(error)'} ${asLabel(describeCheck(check))}`,
  }));
  return {
    ...shifted({ start, end }, frame.start),
    destination: configuredFor(planned),
    answer: { ...answer, tag: { start: rootStart - start, end: contentStart - start } },
    notes,
    underlined: [...failures, ...blamed].map((finding) => ({ ...finding, span: shifted(finding.span, -start) })),
  };
}
