import type { Plan, PlannedFrame } from './plan';

export interface Consent {
  /** Send despite the plan's `errors` and `doubts`. */
  readonly force?: boolean;
  /** The user has agreed to the plan's `productionChanges`: to all, or to those in the profiles of these names. */
  readonly confirmed?: boolean | readonly string[];
}

export type Refusal = 'obstacles' | 'errors' | 'doubts' | 'unconfirmed';

/** What speaks against a run, of one plan or of many rows. */
interface Objections {
  readonly obstacles: number;
  readonly errors: number;
  readonly doubts: number;
  /** The names of the production profiles that it changes. */
  readonly profiles: readonly string[];
}

/** Why the run must not start. */
export function refusalOf(
  { obstacles, errors, doubts, productionChanges }: Plan,
  consent: Consent,
): Refusal | undefined {
  const profiles = productionChanges.map(({ destination }) => destination.profile);
  return refusalFor({ obstacles: obstacles.length, errors: errors.length, doubts: doubts.length, profiles }, consent);
}

export function refusalFor({ obstacles, errors, doubts, profiles }: Objections, consent: Consent): Refusal | undefined {
  if (obstacles > 0) return 'obstacles';
  if (errors > 0 && !consent.force) return 'errors';
  if (doubts > 0 && !consent.force) return 'doubts';
  return profiles.every((profile) => covers(consent, profile)) ? undefined : 'unconfirmed';
}

export function unconfirmedIn({ productionChanges }: Plan, consent: Consent): PlannedFrame[] {
  return productionChanges.filter((planned) => !isConfirmed(planned, consent));
}

export function isConfirmed({ destination }: PlannedFrame, consent: Consent): boolean {
  return covers(consent, destination.profile);
}

function covers({ confirmed = false }: Consent, profile: string): boolean {
  return typeof confirmed === 'boolean' ? confirmed : confirmed.includes(profile);
}
