import { CancellationTokenSource, window, type SecretStorage } from 'vscode';
import type { Profile } from '../client/profile';
import type { SecretKind, Secrets } from '../client/secrets';
import { asNotice } from './text';

/** Asks once, and keeps the answer in SecretStorage. A variable that the profile names spares the question. */
export class StoredSecrets implements Secrets {
  private readonly refusedFromEnvironment = new Set<string>();

  constructor(private readonly storage: SecretStorage) {}

  async get(kind: SecretKind, profile: Profile, signal?: AbortSignal): Promise<string | undefined> {
    const key = keyOf(kind, profile);
    const variable = kind === 'password' ? profile.passwordEnv : profile.tls.passphraseEnv;
    const inEnvironment = variable && !this.refusedFromEnvironment.has(key) ? process.env[variable] : undefined;
    return (await this.storage.get(key)) ?? (inEnvironment || this.ask(kind, profile, signal));
  }

  async ask(kind: SecretKind, profile: Profile, signal?: AbortSignal): Promise<string | undefined> {
    const cancellation = new CancellationTokenSource();
    signal?.addEventListener('abort', () => cancellation.cancel(), { once: true });
    const subject =
      kind === 'password' ? `Password of ${profile.clientId} at ${profile.url}` : `Passphrase of ${keyFileOf(profile)}`;
    const prompt = asNotice(`${subject}. It is kept in VS Code’s secret storage.`);
    const options = { title: `EPP: ${profile.name}`, prompt, password: true, ignoreFocusOut: true };
    const typed = await window.showInputBox(options, cancellation.token);
    if (typed) await this.storage.store(keyOf(kind, profile), typed);
    return typed || undefined;
  }

  async refused(kind: SecretKind, profile: Profile): Promise<void> {
    const key = keyOf(kind, profile);
    if ((await this.storage.get(key)) === undefined) this.refusedFromEnvironment.add(key);
    await this.storage.delete(key);
  }

  async forget(profile: Profile): Promise<void> {
    await this.storage.delete(keyOf('password', profile));
    await this.storage.delete(keyOf('passphrase', profile));
  }

  async changed(profile: Profile, password: string): Promise<void> {
    await this.storage.store(keyOf('password', profile), password);
  }
}

function keyFileOf({ tls }: Profile): string | undefined {
  return tls.pfx ?? tls.key ?? tls.cert;
}

/** A stored format. Bound to the URL and client id, so a cloned repository cannot send a password to another host. */
function keyOf(kind: SecretKind, profile: Profile): string {
  return JSON.stringify(kind === 'password' ? [kind, profile.url, profile.clientId] : [kind, keyFileOf(profile)]);
}
