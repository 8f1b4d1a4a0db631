import { SendError } from '../client/send-error';
import { describeDestination, isSameDestination, type Destination } from '../config/destination';
import { quote } from '../text/phrases';
import { findVariables } from '../xml/variables';
import { changeIn, changeOf, type Change } from './change';
import { isConfirmed, type Consent } from './consent';
import { wireLeavingOpen } from './open-variables';
import type { Plan, PlannedFrame } from './plan';

/** Holds the final bytes and their final destination against what the user agreed to. Nothing forces it. */
export class Gate {
  /** For each confirmed frame, the rounds in which it has gone through. */
  private readonly permits: ReadonlyMap<PlannedFrame, Set<number>>;

  constructor({ productionChanges }: Plan, consent: Consent) {
    const confirmed = productionChanges.filter((planned) => isConfirmed(planned, consent));
    this.permits = new Map(confirmed.map((planned) => [planned, new Set()]));
  }

  /** Throws a `SendError` if these bytes must not leave. `origin` is the plan's frame that they were made from. */
  admit(origin: PlannedFrame, round: number, bytes: string, destination: Destination): void {
    const change = destination.production ? changeIn(bytes, origin) : undefined;
    const objection = change && this.objection(origin, round, bytes, change, destination);
    if (!objection) return;
    const message = `Held back: ${quote(change.label)} (${change.deed.text}) would change production at ${describeDestination(destination)}. ${objection}`;
    throw new SendError('held-back', 'command', message);
  }

  private objection(
    origin: PlannedFrame,
    round: number,
    bytes: string,
    change: Change,
    destination: Destination,
  ): string | undefined {
    const [rounds, listed] = [this.permits.get(origin), changeOf(origin)];
    if (!rounds || !listed)
      return 'Nobody has confirmed that. Send it as a frame of its own, with its values written out.';
    if (!isSameDestination(origin.destination, destination))
      return `It was confirmed for ${describeDestination(origin.destination)}. Send it again, to confirm it there.`;
    const pattern = wireLeavingOpen(origin.frame, origin.open.inThisRun);
    if (change.deed.kind !== listed.deed.kind || !fits(bytes, pattern))
      return `What was confirmed is ${quote(listed.label)} (${listed.deed.text}). Write out the value that decides what it does.`;
    return rounds.add(round).size > origin.mostTimes ? 'It has been sent as often as was confirmed.' : undefined;
  }
}

/** Whether `text` is `pattern` with something in place of each `{{name}}`. */
function fits(text: string, pattern: string): boolean {
  const uses = findVariables(pattern);
  const [first, last] = [uses[0], uses.at(-1)];
  if (!first || !last) return text === pattern;
  const [head, tail] = [pattern.slice(0, first.start), pattern.slice(last.end)];
  let at = head.length;
  for (const [index, { start }] of uses.slice(1).entries()) {
    const between = pattern.slice(uses[index]?.end, start);
    const found = text.indexOf(between, at);
    if (found < 0) return false;
    at = found + between.length;
  }
  return text.startsWith(head) && text.endsWith(tail) && at <= text.length - tail.length;
}
