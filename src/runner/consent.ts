import type { Plan, PlannedFrame } from './plan';

export interface Consent {
  /** Send despite the plan's `errors` and `doubts`. */
  readonly force?: boolean;
  /** The user has agreed to the plan's `productionChanges`: to all, or to those in the profiles of these names. */
  readonly confirmed?: boolean | readonly string[];
}

export type Refusal = 'obstacles' | 'errors' | 'doubts' | 'unconfirmed';

/** Why the run must not start. */
export function refusalOf(plan: Plan, consent: Consent): Refusal | undefined {
  if (plan.obstacles.length > 0) return 'obstacles';
  if (plan.errors.length > 0 && !consent.force) return 'errors';
  if (plan.doubts.length > 0 && !consent.force) return 'doubts';
  return unconfirmedIn(plan, consent).length > 0 ? 'unconfirmed' : undefined;
}

export function unconfirmedIn({ productionChanges }: Plan, consent: Consent): PlannedFrame[] {
  return productionChanges.filter((planned) => !isConfirmed(planned, consent));
}

export function isConfirmed({ destination }: PlannedFrame, { confirmed = false }: Consent): boolean {
  return typeof confirmed === 'boolean' ? confirmed : confirmed.includes(destination.profile);
}
