import type { Profile } from '../../config/profile';
import type { Secrets } from '../secret-source';
import { Session, type SessionOptions } from './index';

/** Keeps one session for each account, so that it stays open between sends. */
export class SessionPool {
  private readonly byConnection = new Map<string, Session>();

  constructor(private readonly options: SessionOptions) {}

  get sessions(): Session[] {
    return [...this.byConnection.values()];
  }

  find(profile: Profile): Session | undefined {
    return this.byConnection.get(keyOf(profile));
  }

  /** `secrets` stands in for the pool's own, if the session is new. */
  sessionFor(profile: Profile, secrets: Secrets = this.options.secrets): Session {
    const key = keyOf(profile);
    const session = this.byConnection.get(key) ?? new Session(profile, { ...this.options, secrets });
    this.byConnection.set(key, session);
    session.profile = profile;
    return session;
  }

  async close(): Promise<void> {
    await Promise.all(this.sessions.map((session) => session.close()));
  }
}

/** Kept, as it is asked for before every frame. */
const keys = new WeakMap<Profile, string>();

function keyOf(profile: Profile): string {
  const { url, clientId, dialect, tls, proxy, localAddress, login } = profile;
  const trust = [tls.ca, tls.servername, tls.fingerprint];
  const key =
    keys.get(profile) ??
    JSON.stringify([url, clientId, dialect.id, tls.cert, tls.key, tls.pfx, trust, proxy, localAddress, login]);
  keys.set(profile, key);
  return key;
}
