import type { Profile } from '../config/profile';
import { routeKey, secretKey, secretVariable, type SecretKind, type Secrets } from './secret-source';

export interface SecretStore {
  get(key: string): PromiseLike<string | undefined>;
  store(key: string, value: string): PromiseLike<void>;
  delete(key: string): PromiseLike<void>;
}

/** Each gives undefined or false if the user declines. */
export interface SecretQuestions {
  type(kind: SecretKind, profile: Profile, signal?: AbortSignal): Promise<string | undefined>;
  allowsRoute(profile: Profile): Promise<boolean>;
  /** After a change of password whose outcome is unknown. */
  whichPassword(profile: Profile): Promise<'new' | 'old' | undefined>;
}

/**
 * Asks once, and keeps the answer. A variable that the profile names spares the question. Beside an account's password
 * it keeps the routes that this may take, and a new one whose fate is unknown.
 */
export class KeptSecrets implements Secrets {
  private readonly refusedFromEnvironment = new Set<string>();

  constructor(
    private readonly storage: SecretStore,
    private readonly questions: SecretQuestions,
  ) {}

  async get(kind: SecretKind, profile: Profile, signal?: AbortSignal): Promise<string | undefined> {
    const key = secretKey(kind, profile);
    const stored = await this.storage.get(key);
    const unsettled = kind === 'password' ? await this.storage.get(keyBeside('newPassword', profile)) : undefined;
    if (kind === 'password' && (stored ?? unsettled) && !(await this.mayTakeRoute(profile))) return undefined;
    const which = unsettled ? await this.questions.whichPassword(profile) : 'old';
    if (which !== 'old') return which && unsettled;
    const variable = secretVariable(kind, profile);
    const inEnvironment = variable && !this.refusedFromEnvironment.has(key) ? process.env[variable] : undefined;
    return stored ?? (inEnvironment || this.ask(kind, profile, signal));
  }

  async ask(kind: SecretKind, profile: Profile, signal?: AbortSignal): Promise<string | undefined> {
    const typed = await this.questions.type(kind, profile, signal);
    if (typed && kind === 'password') await this.allowRoute(profile);
    if (typed) await this.storage.store(secretKey(kind, profile), typed);
    return typed || undefined;
  }

  /** While it is open which of two passwords holds, a refusal may have another cause, and neither is dropped. */
  async refused(kind: SecretKind, profile: Profile): Promise<void> {
    if (kind === 'password' && (await this.storage.get(keyBeside('newPassword', profile)))) return;
    const key = secretKey(kind, profile);
    if ((await this.storage.get(key)) === undefined) this.refusedFromEnvironment.add(key);
    await this.storage.delete(key);
  }

  async accepted(profile: Profile, password: string): Promise<void> {
    const unsettled = await this.storage.get(keyBeside('newPassword', profile));
    if (unsettled === password) await this.changed(profile, password);
    else if (unsettled) await this.storage.delete(keyBeside('newPassword', profile));
  }

  async changing(profile: Profile, password: string): Promise<() => Promise<void>> {
    const key = keyBeside('newPassword', profile);
    const earlier = await this.storage.get(key);
    await this.storage.store(key, password);
    return async () => (earlier ? this.storage.store(key, earlier) : this.storage.delete(key));
  }

  async changed(profile: Profile, password: string): Promise<void> {
    await this.allowRoute(profile);
    await this.storage.store(secretKey('password', profile), password);
    await this.storage.delete(keyBeside('newPassword', profile));
  }

  async isUnsettled(profile: Profile): Promise<boolean> {
    return (await this.storage.get(keyBeside('newPassword', profile))) !== undefined;
  }

  async forget(profile: Profile): Promise<void> {
    const keys = [
      secretKey('password', profile),
      secretKey('passphrase', profile),
      keyBeside('newPassword', profile),
      keyBeside('routes', profile),
    ];
    for (const key of keys) await this.storage.delete(key);
  }

  /** 0.1.0 kept no routes, and knew neither proxy nor pin. Its password takes the first route without them. */
  private async mayTakeRoute(profile: Profile): Promise<boolean> {
    const routes = await this.routesOf(profile);
    if (routes.includes(routeKey(profile))) return true;
    const isAsReleased = routes.length === 0 && !profile.proxy && !profile.tls.fingerprint;
    if (!isAsReleased && !(await this.questions.allowsRoute(profile))) return false;
    await this.allowRoute(profile);
    return true;
  }

  private async allowRoute(profile: Profile): Promise<void> {
    const routes = new Set([...(await this.routesOf(profile)), routeKey(profile)]);
    await this.storage.store(keyBeside('routes', profile), [...routes].join(' '));
  }

  private async routesOf(profile: Profile): Promise<string[]> {
    return (await this.storage.get(keyBeside('routes', profile)))?.split(' ') ?? [];
  }
}

/** A stored format. */
function keyBeside(name: 'routes' | 'newPassword', { url, clientId }: Profile): string {
  return JSON.stringify([name, url, clientId]);
}
