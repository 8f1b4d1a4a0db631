import { setImmediate as nextTurn, setTimeout as delay } from 'node:timers/promises';
import { SendError } from '../client/send-error';
import { lookAtSockets } from '../client/transports/transport';
import { loopOf, type Loop } from '../language/directives/loops';
import type { Scope } from '../language/directives/scope';
import { refusalOf, type Consent, type Refusal } from './consent';
import { Gate } from './gate';
import type { PassedOver, Resumption } from './journal/resumption';
import { definedBy } from './open-variables';
import { wasSent, type Outcome } from './outcome';
import type { Plan, PlannedFrame } from './plan';
import { Step, type StepOptions } from './step';

export interface RunOptions extends Consent, StepOptions {
  /** What earlier runs of the same files have done. */
  readonly resumption?: Resumption;
  /** The run waits for it, so that what it shows is out before the next frame is. */
  onOutcome?(outcome: Outcome): unknown;
  /** Between two queries to one profile, `onOutcome` may come while the registry works on the second. */
  readonly overlapsQueries?: boolean;
  onPassedOver?(passed: PassedOver): void;
}

export interface RunReport {
  readonly ok: boolean;
  /** Why the run did not start. */
  readonly refusal?: Refusal;
  /** Only the last can be a failure. */
  readonly outcomes: readonly Outcome[];
  /** After a failure, the frames that never went out. */
  readonly unsent: readonly PlannedFrame[];
  /** In a resumed run, what was left out because an earlier one had sent it. */
  readonly passedOver: readonly PassedOver[];
}

/** Sends the frames in order, and stops at the first failure. */
export async function runPlan(plan: Plan, options: RunOptions): Promise<RunReport> {
  const refusal = refusalOf(plan, options);
  if (refusal) return { ok: false, refusal, outcomes: [], unsent: plan.frames, passedOver: [] };
  const run = new Run(plan, options);
  const isComplete = await run.all();
  await run.telling;
  const { outcomes, passedOver } = run;
  const sent = new Set([...outcomes.filter(wasSent), ...passedOver].map(({ origin }) => origin));
  const unsent = isComplete ? [] : plan.frames.filter((planned) => !sent.has(planned));
  return { ok: isComplete && !passedOver.some(({ isUnknown }) => isUnknown), outcomes, unsent, passedOver };
}

class Run {
  readonly outcomes: Outcome[] = [];
  readonly passedOver: PassedOver[] = [];
  /** An outcome that is still being told. */
  telling: Promise<unknown> | undefined;
  private readonly scopes = new Map<PlannedFrame['source'], Scope>();
  private readonly stepOptions: ConstructorParameters<typeof Step>[3];

  constructor(
    private readonly plan: Plan,
    private readonly options: RunOptions,
  ) {
    this.stepOptions = { ...options, checker: plan.checker, gate: new Gate(plan, options) };
  }

  async all(): Promise<boolean> {
    const { frames } = this.plan;
    for (let index = 0, planned = frames[0]; planned; planned = frames[index]) {
      const loop = loopOf(planned.frame);
      const others = frames.slice(index + 1, (index += loop?.length ?? 1));
      if (!(loop ? await this.repeat(loop, planned, others) : await this.send(planned, undefined, frames[index])))
        return false;
    }
    return true;
  }

  private async repeat({ waitSeconds }: Loop, first: PlannedFrame, others: readonly PlannedFrame[]): Promise<boolean> {
    // The judge fails the first frame at the loop's bound, which ends this.
    for (let round = 1; ; round++) {
      const sentBefore = this.outcomes.length;
      const head = await this.send(first, round);
      if (!head) return false;
      if (!head.repeats) {
        if (round === 1) others.forEach((planned) => this.leaveOut(planned, 'isUnknown' in head));
        return true;
      }
      for (const planned of others) if (!(await this.send(planned, round))) return false;
      if (this.outcomes.length > sentBefore)
        await delay(waitSeconds * 1000, undefined, { signal: this.options.signal }).catch(() => undefined);
    }
  }

  /** Undefined if it failed. */
  private async send(
    origin: PlannedFrame,
    round?: number,
    next?: PlannedFrame,
  ): Promise<Outcome | PassedOver | undefined> {
    const scope = this.scopeBefore(origin);
    const earlier = this.options.resumption?.consult(origin, scope, round);
    if (earlier && !(earlier instanceof SendError)) return this.passOver(earlier, round);
    const step = new Step(origin, scope, round, this.stepOptions);
    const outcome = await step.run(earlier);
    this.scopes.set(origin.source, step.scope);
    this.outcomes.push(outcome);
    await this.telling;
    const tell = (): unknown => this.options.onOutcome?.(outcome);
    const overlaps =
      this.options.overlapsQueries &&
      !this.options.resumption &&
      outcome.ok &&
      next &&
      isQueryAfterQuery(next, outcome.planned);
    if (overlaps) this.telling = lookAtSockets().then(nextTurn).then(tell);
    else await tell();
    return outcome.ok ? outcome : undefined;
  }

  private passOver(passed: PassedOver, round = 1): PassedOver {
    const { origin } = passed;
    if (round === 1 || !loopOf(origin.frame)) this.keepSettings(origin);
    const lost = origin.frame.directives.filter((directive) => directive.name !== 'set' && definedBy(directive));
    const scope = lost.reduce((so, directive) => so.defining(directive, origin.frame.start), this.scopeBefore(origin));
    this.scopes.set(origin.source, scope);
    this.passedOver.push(passed);
    this.options.onPassedOver?.(passed);
    return passed;
  }

  /** For the other frames of a loop that ended with its first. */
  private leaveOut(planned: PlannedFrame, wasRunBefore: boolean): void {
    const passed = wasRunBefore ? this.options.resumption?.earlierOf(planned) : undefined;
    if (passed) this.passOver(passed);
    else this.keepSettings(planned);
  }

  /** What a frame sets holds from there on, even if the frame itself is not sent. */
  private keepSettings(planned: PlannedFrame): void {
    this.scopes.set(planned.source, this.scopeBefore(planned).afterSettingsOf(planned.frame));
  }

  private scopeBefore({ source, frame }: PlannedFrame): Scope {
    return this.scopes.get(source) ?? frame.before;
  }
}

function isQueryAfterQuery(next: PlannedFrame, before: PlannedFrame): boolean {
  const isPlainQuery = ({ effect, frame }: PlannedFrame): boolean =>
    !effect.isChange && effect.kind === 'command' && frame.directives.length === 0;
  // A value that is still to come could make a change of it.
  return (
    isPlainQuery(before) && isPlainQuery(next) && !next.wire.includes('{{') && next.target.name === before.target.name
  );
}
