import type { Effect, Query } from '../epp/effects';
import type { Concealer } from '../secrets/concealer';
import { quote } from '../text/phrases';
import { SendError } from './send-error';

interface Change {
  readonly effect: Effect;
  readonly concealer?: Concealer;
}

export function unknownOutcome(change: Change, cause: string): SendError {
  const message = `Outcome unknown: ${quote(change.effect.label)} was sent, and may have been carried out. ${cause} ${howToSettle(change)} before you send it again.`;
  return new SendError('outcome-unknown', 'command', message, { settledBy: settlingQuery(change) });
}

/** The start of a sentence. */
export function howToSettle(change: Change): string {
  const query = settlingQuery(change);
  if (query) return `Send ${quote(query.label)} to find out`;
  return change.effect.kind === 'login' ? 'Find out which password holds' : 'Find out at the registry';
}

/** It names the change's object, which may have come from a secret. */
export function settlingQuery({ effect: { settledBy }, concealer }: Change): Query | undefined {
  if (!concealer || !settledBy) return settledBy;
  return { label: concealer.words(settledBy.label), frame: concealer.xml(settledBy.frame) };
}
