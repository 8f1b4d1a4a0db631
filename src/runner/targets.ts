import type { Session } from '../client/session';
import type { SessionPool } from '../client/session/pool';
import type { PracticeProfileName, Profile } from '../config/profile';
import type { Dialect } from '../epp/dialect';

/** `profile` is absent for a built-in one, which exists only once its registry has started. */
export type Target =
  | { readonly name: string; readonly dialect: Dialect; readonly profile: Profile }
  | { readonly name: PracticeProfileName; readonly dialect: Dialect; readonly profile?: undefined };

export type PracticeResolver = (
  name: PracticeProfileName,
  dialect: Dialect,
) => Promise<{ profile: Profile; password: string; now: Date }>;

export interface Sessions {
  readonly pool: SessionPool;
  readonly practice: PracticeResolver;
}

export async function sessionFor(target: Target, { pool, practice }: Sessions): Promise<Session> {
  if (target.profile) return pool.sessionFor(target.profile);
  const account = (): ReturnType<PracticeResolver> => practice(target.name, target.dialect);
  // The password is asked for at each login, since a `newPW` or a reset changes it.
  const secrets = {
    get: async (): Promise<string> => (await account()).password,
    refused: (): void => undefined,
    changed: (): void => undefined,
  };
  return pool.sessionFor((await account()).profile, secrets);
}
