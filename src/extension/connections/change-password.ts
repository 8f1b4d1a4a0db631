import { window } from 'vscode';
import type { KeptSecrets } from '../../client/kept-secrets';
import { SendError } from '../../client/send-error';
import type { Session } from '../../client/session';
import { describeLimits, newPasswordFault } from '../../client/session/password-rules';
import type { PasswordLimits } from '../../epp/session-policy';
import { asNotice } from '../foreign-text';
import { running, showFailure } from '../mends';
import { withProgress } from '../progress';

/** Asks for a new password that this registry takes, sets it there, and stores it. */
export async function changePassword(session: Session, secrets: KeptSecrets): Promise<void> {
  const { profile } = session;
  const { name, clientId, url, production, passwordEnv } = profile;
  const connect = running('Connect', 'epp.connect', name);
  if (await secrets.isUnsettled(profile))
    return showFailure(
      'The last change of this password got no answer. Connect first, to learn which password holds.',
      connect,
    );
  const limits = await withProgress(
    ({ signal, say }) => (say(`Connecting to ${name}`), session.passwordLimits(signal)),
  );
  const password = await askTwice(`New password of ${clientId} at ${url}`, limits);
  if (!password) return;
  const question = `Change the password of ${clientId}${production ? ' in PRODUCTION' : ''}?`;
  const detail = `At ${url}. Every other program that logs in as ${clientId} will need the new one.`;
  const options = { modal: true, detail: asNotice(detail) };
  if (
    (await window.showWarningMessage(asNotice(question), options, 'Keep It', 'Change Password')) !== 'Change Password'
  )
    return;
  try {
    await withProgress(
      ({ signal, say }) => (say(`Changing the password of ${name}`), session.changePassword(password, signal)),
    );
  } catch (error) {
    if (!(error instanceof SendError) || !(await secrets.isUnsettled(profile))) throw error;
    return showFailure(
      'Outcome unknown: no answer came, so the password may or may not have changed. Both are kept. Connect to learn which holds.',
      connect,
    );
  }
  const variable = passwordEnv ? ` Put it in ${passwordEnv} too, for the command line.` : '';
  void window.showInformationMessage(asNotice(`The password of ${clientId} is changed, and stored.${variable}`));
}

async function askTwice(title: string, limits: PasswordLimits): Promise<string | undefined> {
  const ask = (prompt: string, validateInput: (typed: string) => string | undefined): Thenable<string | undefined> =>
    window.showInputBox({ title: asNotice(title), prompt, validateInput, password: true, ignoreFocusOut: true });
  const least = limits.leastWhenNew ?? limits.least;
  const rule =
    least > 1 ? `It has ${describeLimits({ ...limits, least })}.` : 'The registry may have rules of its own for it.';
  const password = await ask(rule, (typed) => newPasswordFault(typed, limits));
  return password && ask('Type it again.', (typed) => (typed === password ? undefined : 'The two differ.'));
}
