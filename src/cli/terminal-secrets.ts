import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import {
  describeSecret,
  keyFileOf,
  routeKey,
  secretKey,
  secretVariable,
  type SecretKind,
  type Secrets,
} from '../client/secret-source';
import { SendError } from '../client/send-error';
import type { Profile } from '../config/profile';
import { quote, visible } from '../text/phrases';

/** From the variable that the profile names, or else from a prompt that shows nothing. Nothing is stored. */
export class TerminalSecrets implements Secrets {
  private readonly known = new Map<string, string>();

  async get(kind: SecretKind, profile: Profile, signal?: AbortSignal): Promise<string | undefined> {
    const variable = secretVariable(kind, profile);
    const given = this.known.get(keyOf(kind, profile)) ?? (variable && process.env[variable]);
    if (given) return given;
    if (!process.stdin.isTTY || process.stdin.readableEnded) throw missing(kind, profile, variable);
    const typed = await askHidden(`${visible(describeSecret(kind, profile))}: `, signal);
    if (typed) this.known.set(keyOf(kind, profile), typed);
    return typed;
  }

  refused(kind: SecretKind, profile: Profile): void {
    this.known.delete(keyOf(kind, profile));
  }

  changed(profile: Profile, password: string): void {
    this.known.set(keyOf('password', profile), password);
    if (profile.passwordEnv)
      process.stderr.write(`epp: The password has changed. Put the new one in ${quote(profile.passwordEnv)}.\n`);
  }
}

/** What was typed for one profile must not follow another's proxy to the same URL. */
function keyOf(kind: SecretKind, profile: Profile): string {
  return secretKey(kind, profile) + (kind === 'password' ? routeKey(profile) : '');
}

function missing(kind: SecretKind, profile: Profile, variable: string | undefined): SendError {
  const [need, setting] =
    kind === 'password'
      ? [`The profile ${quote(profile.name)} needs a password.`, 'passwordEnv']
      : [`${keyFileOf(profile)} is encrypted and needs a passphrase.`, 'tls.passphraseEnv'];
  const cure = variable
    ? `Set the environment variable ${quote(variable)}`
    : `Name an environment variable in the profile’s \`${setting}\``;
  return new SendError(
    'local-file',
    kind === 'password' ? 'password' : 'files',
    `${need} ${cure}, or run this in a terminal.`,
  );
}

function askHidden(prompt: string, signal?: AbortSignal): Promise<string | undefined> {
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output: nowhere, terminal: true, historySize: 0, signal });
  // A progress line may stand here.
  process.stderr.write(`${process.stderr.isTTY ? '\x1b[K' : ''}${prompt}`);
  return new Promise((resolve) => {
    reader.once('line', (line) => {
      resolve(line);
      reader.close();
    });
    reader.once('close', () => {
      process.stderr.write('\n');
      resolve(undefined);
    });
  });
}
