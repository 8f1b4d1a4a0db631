import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Profile } from '../config/profile';
import { plainFingerprint } from './tls/server-trust';

/** The account's password, or the passphrase of its key or PFX file. */
export type SecretKind = 'password' | 'passphrase';

/** Where secrets come from. A session asks each time it needs one. */
export interface Secrets {
  /** Undefined if the user declines. It may throw a `SendError`. */
  get(kind: SecretKind, profile: Profile, signal?: AbortSignal): Promise<string | undefined>;
  /** What `get` gave was wrong, and must not be given again unasked. */
  refused(kind: SecretKind, profile: Profile): void | Promise<void>;
  /** The registry has taken this password. */
  accepted?(profile: Profile, password: string): Promise<void>;
  /** A `newPW` is about to leave. The function that it gives is called once that is known to have had no effect. */
  changing?(profile: Profile, password: string): Promise<() => Promise<void>>;
  /** The registry has accepted a `newPW`. */
  changed(profile: Profile, password: string): void | Promise<void>;
}

/** For a practice registry's password. */
export function heldInMemory(password: string): Secrets {
  return {
    get: async () => password,
    refused: () => undefined,
    changed: (_profile, changed) => void (password = changed),
  };
}

export function keyFileOf({ tls }: Profile): string | undefined {
  return tls.pfx ?? tls.key ?? tls.cert;
}

/** A stored format. Bound to the URL and client id, so a cloned repository cannot send a password to another host. */
export function secretKey(kind: SecretKind, profile: Profile): string {
  return JSON.stringify(kind === 'password' ? [kind, profile.url, profile.clientId] : [kind, keyFileOf(profile)]);
}

/** All that decides who is at the other end of a URL. A CA file counts by its content. */
export function routeKey({ proxy, tls: { ca, fingerprint, servername } }: Profile): string {
  const hash = createHash('sha256').update(
    JSON.stringify([proxy, fingerprint && plainFingerprint(fingerprint), servername]),
  );
  try {
    return hash.update(ca ? readFileSync(ca) : '').digest('hex');
  } catch {
    return hash.update('unreadable').digest('hex');
  }
}

export function secretVariable(kind: SecretKind, profile: Profile): string | undefined {
  return kind === 'password' ? profile.passwordEnv : profile.tls.passphraseEnv;
}

/** What a prompt asks for. */
export function describeSecret(kind: SecretKind, profile: Profile): string {
  return kind === 'password'
    ? `Password of ${profile.clientId} at ${profile.url}${profile.proxy ? `, through ${profile.proxy}` : ''}`
    : `Passphrase of ${keyFileOf(profile)}`;
}
