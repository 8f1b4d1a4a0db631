import { findDialect } from '../dialects';
import type { Dialect } from '../epp/dialect';
import type { Profile } from './profile';

/** Where a frame goes. It is plain data, so that every shell and every record holds the same. */
export interface Destination {
  readonly profile: string;
  /** The dialect's id. */
  readonly dialect: string;
  /** Both are absent for a built-in practice registry that has not started, and for a profile that does not exist. */
  readonly url?: string;
  readonly clientId?: string;
  readonly production: boolean;
}

/** `dialect` is the frame's, which a built-in profile takes for its own. */
export function destinationOf(name: string, dialect: Dialect, profile: Profile | undefined): Destination {
  const { url, clientId, production = false } = profile ?? {};
  return { profile: name, dialect: (profile?.dialect ?? dialect).id, url, clientId, production };
}

export function isSameDestination(a: Destination, b: Destination): boolean {
  return (['profile', 'dialect', 'url', 'clientId', 'production'] as const).every((key) => a[key] === b[key]);
}

/** "Ficora (.fi), tls://epp.example:700 as REG-A (profile live)" */
export function describeDestination({ profile, dialect, url, clientId }: Destination): string {
  const where = url ? `${url} as ${clientId}` : 'the practice registry';
  return `${findDialect(dialect)?.title ?? dialect}, ${where} (profile ${profile})`;
}
