import type { Destination } from '../config/destination';
import type { Explanation } from '../epp/explanation';
import { explain } from '../explain/answer';
import type { Checker } from '../language/checking/checker';
import { countOf } from '../text/phrases';
import { describeCheck, fateOf, type Fate, type Outcome } from './outcome';
import { leavesAsWritten } from './prepare';

/** What became of one sending, in the words that every shell and every format shows. Nothing in it is secret. */
export interface Story {
  readonly destination: Destination;
  readonly label: string;
  readonly fate: Fate;
  readonly ok: boolean;
  readonly code?: number;
  /** "2302 The object already exists", "Outcome unknown" */
  readonly verdict: string;
  /** One line on what the answer says; without an answer, the verdict. */
  readonly summary: string;
  /** Why it failed, in full sentences. */
  readonly cause?: string;
  readonly explanation?: Explanation;
}

export const WITHOUT_ANSWER = { unknown: 'Outcome unknown', unanswered: 'No answer', 'not-sent': 'Not sent' };

/** Explaining a longer answer would hold up whatever shows it. */
const LONGEST_EXPLAINED = 200_000;

export function storyOf(
  outcome: Outcome,
  checker: Checker,
  { longest = LONGEST_EXPLAINED, isBrief = false } = {},
): Story {
  const { destination, planned, ok, exchange } = outcome;
  const { dialect } = planned.target;
  const isUnmasked = exchange?.request === planned.wire;
  const requestFrame = isUnmasked && leavesAsWritten(planned.frame) ? planned.frame : undefined;
  const explanation =
    exchange && exchange.response.length <= longest
      ? explain(exchange.response, { checker, dialect, request: exchange.request, requestFrame, isBrief })
      : undefined;
  const verdict = verdictOf(outcome);
  return {
    destination,
    label: planned.effect.label,
    fate: fateOf(outcome),
    ok,
    code: exchange?.result.code,
    verdict,
    summary: explanation?.summary ?? exchange?.result.meaning ?? verdict,
    cause: causeOf(outcome),
    explanation,
  };
}

export function verdictOf(outcome: Outcome): string {
  const { exchange, error, round = 1 } = outcome;
  if (exchange) return `${exchange.result.code ?? ''} ${exchange.result.meaning}`.trim();
  const fate = fateOf(outcome);
  if (round === 1 || fate === 'unknown') return WITHOUT_ANSWER[fate as keyof typeof WITHOUT_ANSWER];
  return `${error.kind === 'cancelled' ? 'Cancelled' : 'Stopped'} after ${countOf(round - 1, 'answer')}`;
}

export function causeOf(outcome: Outcome): string | undefined {
  const { ok, error, checks, round = 1 } = outcome;
  if (ok) return undefined;
  if (error?.kind === 'cancelled' && round > 1)
    return `${verdictOf(outcome)}.${error.wasSent ? ' Another was on its way.' : ''}`;
  if (error) return round > 1 ? `In round ${round}: ${error.message}` : error.message;
  const failed = checks.filter((check) => !check.ok).map((check) => `${describeCheck(check)}.`);
  return failed.join(' ') || `${verdictOf(outcome)}.`;
}
