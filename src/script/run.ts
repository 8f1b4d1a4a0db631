import type { AnsweredExchange } from '../client/exchange';
import { SendError } from '../client/send-error';
import type { Plan, PlannedFrame } from './plan';
import { sessionFor, type Sessions } from './sessions';

export interface Consent {
  /** Send despite the plan's `errors`. */
  readonly force?: boolean;
  /** The user has agreed to the plan's `productionChanges`. */
  readonly confirmed?: boolean;
}

export interface RunOptions extends Consent, Sessions {
  readonly signal?: AbortSignal;
  onStart?(planned: PlannedFrame): void;
  /** The frame that has started waits for the registry's rate limit until then, in milliseconds since 1970. */
  onWait?(until: number): void;
  onOutcome?(outcome: Outcome): void;
}

/** Either the registry's answer, or why there is none. */
export type Outcome = { readonly planned: PlannedFrame; readonly ok: boolean } & (
  | { readonly exchange: AnsweredExchange; readonly error?: undefined }
  | { readonly exchange?: undefined; readonly error: SendError }
);

export type Refusal = 'obstacles' | 'errors' | 'unconfirmed';

export interface RunReport {
  readonly ok: boolean;
  /** Why the run did not start. */
  readonly refusal?: Refusal;
  /** Only the last can be a failure. */
  readonly outcomes: readonly Outcome[];
  /** The frames that did not go out. */
  readonly unsent: readonly PlannedFrame[];
}

export function refusalOf(plan: Plan, { force, confirmed }: Consent): Refusal | undefined {
  if (plan.obstacles.length > 0) return 'obstacles';
  if (plan.errors.length > 0 && !force) return 'errors';
  return plan.productionChanges.length > 0 && !confirmed ? 'unconfirmed' : undefined;
}

export function wasSent({ error }: Outcome): boolean {
  return error?.wasSent ?? true;
}

/** Sends the frames in order, and stops at the first failure. */
export async function runPlan(plan: Plan, options: RunOptions): Promise<RunReport> {
  const refusal = refusalOf(plan, options);
  if (refusal) return { ok: false, refusal, outcomes: [], unsent: plan.frames };
  const outcomes: Outcome[] = [];
  for (const planned of plan.frames) {
    options.onStart?.(planned);
    const outcome = await runFrame(planned, options);
    outcomes.push(outcome);
    options.onOutcome?.(outcome);
    if (!outcome.ok) break;
  }
  return { ok: outcomes.every(({ ok }) => ok), outcomes, unsent: plan.frames.slice(outcomes.filter(wasSent).length) };
}

async function runFrame(planned: PlannedFrame, options: RunOptions): Promise<Outcome> {
  try {
    const session = await sessionFor(planned.target, options);
    const exchange = await session.send(planned.wire, {
      effect: planned.effect,
      signal: options.signal,
      onWait: options.onWait,
    });
    return { planned, ok: exchange.result.ok, exchange };
  } catch (error) {
    if (error instanceof SendError) return { planned, ok: false, error };
    throw error;
  }
}
