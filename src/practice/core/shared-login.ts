export type Lapse = 'idle' | 'age';

/** The limits run on real time, so that skipping days ends no session. */
export interface LoginLimits {
  readonly idleSeconds: number;
  readonly ageSeconds: number;
  readonly lapseCodes: Readonly<Record<Lapse, number>>;
}

export class Lifetime {
  private readonly started = Date.now();
  private lastUsed = this.started;
  private forced: Lapse | undefined;

  constructor(private readonly policy: LoginLimits) {}

  touch(): void {
    this.lastUsed = Date.now();
  }

  expire(cause: Lapse): void {
    this.forced = cause;
  }

  lapse(): Lapse | undefined {
    const idleAt = this.lastUsed + this.policy.idleSeconds * 1000;
    const oldAt = this.started + this.policy.ageSeconds * 1000;
    if (this.forced || Date.now() <= Math.min(idleAt, oldAt)) return this.forced;
    return idleAt < oldAt ? 'idle' : 'age';
  }
}

/** An account's login, which serves every connection made with its certificate. */
export class SharedLogin {
  lifetime: Lifetime;

  constructor(readonly policy: LoginLimits) {
    this.lifetime = new Lifetime(policy);
  }
}
