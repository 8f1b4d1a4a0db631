import { CancellationTokenSource, commands, window, type SecretStorage } from 'vscode';
import { KeptSecrets } from '../../client/kept-secrets';
import { describeSecret, type SecretKind } from '../../client/secret-source';
import type { Profile } from '../../config/profile';
import { asNotice } from '../foreign-text';

export function storedSecrets(storage: SecretStorage): KeptSecrets {
  return new KeptSecrets(storage, { type, allowsRoute, whichPassword });
}

async function type(kind: SecretKind, profile: Profile, signal?: AbortSignal): Promise<string | undefined> {
  const cancellation = new CancellationTokenSource();
  signal?.addEventListener('abort', () => cancellation.cancel(), { once: true });
  const prompt = asNotice(`${describeSecret(kind, profile)}. It is kept in VS Code’s secret storage.`);
  const options = { title: `EPP: ${profile.name}`, prompt, password: true, ignoreFocusOut: true };
  return window.showInputBox(options, cancellation.token);
}

/** Enter presses the first button, so that one does not agree. */
async function allowsRoute({ name, clientId, url, proxy, tls }: Profile): Promise<boolean> {
  const trust = tls.fingerprint ? `only the certificate ${tls.fingerprint}` : (tls.ca ?? 'the usual authorities');
  const detail = [
    `Route: ${proxy ? `through ${proxy}` : 'direct'}\nTrusts: ${trust}${tls.servername ? `, for ${tls.servername}` : ''}`,
    'Whoever holds a certificate that is trusted here can read the password. Go on only if you set this up yourself, or know who did.',
  ].join('\n\n');
  const message = asNotice(`The stored password of ${clientId} at ${url} has not gone this way before.`);
  const chosen = await window.showWarningMessage(
    message,
    { modal: true, detail: asNotice(detail) },
    'Edit Profile',
    'Use Stored Password',
  );
  if (chosen === 'Edit Profile') void commands.executeCommand('epp.editProfile', name);
  return chosen === 'Use Stored Password';
}

async function whichPassword({ clientId, url }: Profile): Promise<'new' | 'old' | undefined> {
  const message = asNotice(`A change of the password of ${clientId} at ${url} got no answer, so either may hold.`);
  const detail = 'Both are kept until a login succeeds. One is tried at a time, since registries lock accounts.';
  const chosen = await window.showWarningMessage(
    message,
    { modal: true, detail },
    'Try the New One',
    'Try the Old One',
  );
  return chosen && (chosen === 'Try the New One' ? 'new' : 'old');
}
