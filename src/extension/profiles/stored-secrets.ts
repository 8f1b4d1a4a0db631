import { CancellationTokenSource, window, type SecretStorage } from 'vscode';
import { describeSecret, secretKey, secretVariable, type SecretKind, type Secrets } from '../../client/secret-source';
import type { Profile } from '../../config/profile';
import { asNotice } from '../foreign-text';

/** Asks once, and keeps the answer in SecretStorage. A variable that the profile names spares the question. */
export class StoredSecrets implements Secrets {
  private readonly refusedFromEnvironment = new Set<string>();

  constructor(private readonly storage: SecretStorage) {}

  async get(kind: SecretKind, profile: Profile, signal?: AbortSignal): Promise<string | undefined> {
    const key = secretKey(kind, profile);
    const variable = secretVariable(kind, profile);
    const inEnvironment = variable && !this.refusedFromEnvironment.has(key) ? process.env[variable] : undefined;
    return (await this.storage.get(key)) ?? (inEnvironment || this.ask(kind, profile, signal));
  }

  async ask(kind: SecretKind, profile: Profile, signal?: AbortSignal): Promise<string | undefined> {
    const cancellation = new CancellationTokenSource();
    signal?.addEventListener('abort', () => cancellation.cancel(), { once: true });
    const prompt = asNotice(`${describeSecret(kind, profile)}. It is kept in VS Code’s secret storage.`);
    const options = { title: `EPP: ${profile.name}`, prompt, password: true, ignoreFocusOut: true };
    const typed = await window.showInputBox(options, cancellation.token);
    if (typed) await this.storage.store(secretKey(kind, profile), typed);
    return typed || undefined;
  }

  async refused(kind: SecretKind, profile: Profile): Promise<void> {
    const key = secretKey(kind, profile);
    if ((await this.storage.get(key)) === undefined) this.refusedFromEnvironment.add(key);
    await this.storage.delete(key);
  }

  async forget(profile: Profile): Promise<void> {
    await this.storage.delete(secretKey('password', profile));
    await this.storage.delete(secretKey('passphrase', profile));
  }

  async changed(profile: Profile, password: string): Promise<void> {
    await this.storage.store(secretKey('password', profile), password);
  }
}
