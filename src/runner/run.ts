import { setTimeout as delay } from 'node:timers/promises';
import type { Scope } from '../language/directives/scope';
import { loopOf, type Loop } from './loops';
import { wasSent, type Outcome } from './outcome';
import type { Plan, PlannedFrame } from './plan';
import { Step, type StepOptions } from './step';

export interface Consent {
  /** Send despite the plan's `errors`. */
  readonly force?: boolean;
  /** The user has agreed to the plan's `productionChanges`. */
  readonly confirmed?: boolean;
}

export interface RunOptions extends Consent, StepOptions {
  onOutcome?(outcome: Outcome): void;
}

export type Refusal = 'obstacles' | 'errors' | 'unconfirmed';

export interface RunReport {
  readonly ok: boolean;
  /** Why the run did not start. */
  readonly refusal?: Refusal;
  /** Only the last can be a failure. */
  readonly outcomes: readonly Outcome[];
  /** After a failure, the frames that never went out. */
  readonly unsent: readonly PlannedFrame[];
}

export function refusalOf(plan: Plan, { force, confirmed }: Consent): Refusal | undefined {
  if (plan.obstacles.length > 0) return 'obstacles';
  if (plan.errors.length > 0 && !force) return 'errors';
  return plan.productionChanges.length > 0 && !confirmed ? 'unconfirmed' : undefined;
}

/** Sends the frames in order, and stops at the first failure. */
export async function runPlan(plan: Plan, options: RunOptions): Promise<RunReport> {
  const refusal = refusalOf(plan, options);
  if (refusal) return { ok: false, refusal, outcomes: [], unsent: plan.frames };
  const run = new Run(plan, options);
  const ok = await run.all();
  const sent = new Set(run.outcomes.filter(wasSent).map(({ origin }) => origin));
  return { ok, outcomes: run.outcomes, unsent: ok ? [] : plan.frames.filter((planned) => !sent.has(planned)) };
}

class Run {
  readonly outcomes: Outcome[] = [];
  private readonly scopes = new Map<PlannedFrame['source'], Scope>();

  constructor(
    private readonly plan: Plan,
    private readonly options: RunOptions,
  ) {}

  async all(): Promise<boolean> {
    const { frames } = this.plan;
    for (let index = 0, planned = frames[0]; planned; planned = frames[index]) {
      const loop = loopOf(planned.frame);
      const others = frames.slice(index + 1, (index += loop?.length ?? 1));
      if (!(loop ? await this.repeat(loop, planned, others) : await this.send(planned))) return false;
    }
    return true;
  }

  private async repeat({ waitSeconds }: Loop, first: PlannedFrame, others: readonly PlannedFrame[]): Promise<boolean> {
    // The judge fails the first frame at the loop's bound, which ends this.
    for (let round = 1; ; round++) {
      const step = await this.send(first, round);
      if (!step) return false;
      if (!step.repeats) break;
      for (const planned of others) if (!(await this.send(planned, round))) return false;
      await delay(waitSeconds * 1000, undefined, { signal: this.options.signal }).catch(() => undefined);
    }
    if (!this.outcomes.some(({ origin }) => others.includes(origin)))
      others.forEach((planned) => this.passOver(planned));
    return true;
  }

  /** Undefined if it failed. */
  private async send(planned: PlannedFrame, round?: number): Promise<Step | undefined> {
    const step = new Step(planned, this.scopeBefore(planned), round, this.plan.checker, this.options);
    const outcome = await step.run();
    this.scopes.set(planned.source, step.scope);
    this.outcomes.push(outcome);
    this.options.onOutcome?.(outcome);
    return outcome.ok ? step : undefined;
  }

  /** What a frame sets holds from there on, even if its loop ended before reaching it. */
  private passOver(planned: PlannedFrame): void {
    const { directives, start } = planned.frame;
    const settings = directives.filter(({ name }) => ['set', 'use', 'dialect'].includes(name));
    this.scopes.set(
      planned.source,
      settings.reduce((scope, directive) => scope.after(directive, start), this.scopeBefore(planned)),
    );
  }

  private scopeBefore({ source, frame }: PlannedFrame): Scope {
    return this.scopes.get(source) ?? frame.before;
  }
}
