import { window, workspace, type OutputChannel } from 'vscode';
import { diagnose, stepLines } from '../../client/doctor';
import type { Exchange } from '../../client/exchange';
import type { SessionPool } from '../../client/session/pool';
import type { Profile } from '../../config/profile';
import { visible } from '../../text/phrases';
import { reportFailure } from '../failures';
import { asLabel, asNotice } from '../foreign-text';
import type { Projects } from '../profiles/projects';
import type { StoredSecrets } from '../profiles/stored-secrets';
import { withProgress } from '../progress';
import type { Account, ConnectionsView } from './view';

/** A row of the view, a profile's name, or nothing, in which case the user is asked. */
export type Chosen = Account | string | undefined;

export interface ConnectionParts {
  readonly projects: Projects;
  readonly pool: SessionPool;
  readonly secrets: StoredSecrets;
  readonly view: ConnectionsView;
  record(profile: Profile, exchange: Exchange): void;
}

export class ConnectionCommands {
  private output: OutputChannel | undefined;

  constructor(private readonly parts: ConnectionParts) {}

  async connect(chosen: Chosen): Promise<void> {
    const profile = await this.profileOf(chosen, 'Connect to');
    if (!profile) return;
    await withProgress(({ signal, say }) => {
      say(`Connecting to ${profile.name}`);
      return this.parts.pool.sessionFor(profile).connect(signal);
    }).catch((error: unknown) => void reportFailure(error, profile.name));
  }

  async disconnect(chosen: Chosen): Promise<void> {
    const account = await this.openAccountOf(chosen, 'Disconnect from');
    await Promise.all(account?.sessions.map((session) => session.close()) ?? []);
  }

  async logOut(chosen: Chosen): Promise<void> {
    const account = await this.openAccountOf(chosen, 'Log out of');
    const { profile } = account ?? {};
    if (profile?.dialect.session.sharesLogin) {
      const detail = `One logout ends every connection of ${profile.clientId}, those of your production systems too. Disconnect closes only this one.`;
      const message = asNotice(`Log every client of ${profile.clientId} out of ${profile.dialect.title}?`);
      const answer = await window.showWarningMessage(
        message,
        { modal: true, detail },
        'Disconnect',
        'Log out everywhere',
      );
      if (answer !== 'Log out everywhere') return answer && this.disconnect(account);
    }
    for (const session of account?.sessions ?? []) await session.logOut();
  }

  async setPassword(chosen: Chosen): Promise<void> {
    const profile = await this.profileOf(chosen, 'Set the password of');
    if (profile) await this.parts.secrets.ask('password', profile);
  }

  async forgetPassword(chosen: Chosen): Promise<void> {
    const profile = await this.profileOf(chosen, 'Forget the password of');
    if (!profile) return;
    await this.parts.secrets.forget(profile);
    void window.showInformationMessage(asNotice(`No password or passphrase is stored for ${profile.name} now.`));
  }

  async diagnose(chosen: Chosen): Promise<void> {
    const profile = await this.profileOf(chosen, 'Diagnose the connection to');
    if (!profile) return;
    const output = (this.output ??= window.createOutputChannel('EPP Diagnosis'));
    output.replace(visible(`${profile.name}: ${profile.clientId} at ${profile.url} (${profile.dialect.title})\n\n`));
    output.show(true);
    const { secrets, record } = this.parts;
    const steps = await withProgress(async ({ signal, say }) => {
      say(`Diagnosing ${profile.name}`);
      const onStep = (step: Parameters<typeof stepLines>[0]): void =>
        output.appendLine(visible(stepLines(step).join('\n')));
      const taken = await diagnose(profile, {
        secrets,
        signal,
        onStep,
        onExchange: (exchange) => record(profile, exchange),
      });
      return signal.aborted ? undefined : taken;
    });
    const failed = steps?.find(({ status }) => status === 'failed');
    if (failed) void window.showErrorMessage(asNotice(`${failed.title} failed. ${failed.detail} ${failed.cure ?? ''}`));
    else if (steps) void window.showInformationMessage(asNotice(`Every step works for ${profile.name}.`));
  }

  private async profileOf(chosen: Chosen, title: string): Promise<Profile | undefined> {
    if (!workspace.isTrusted) {
      return void window.showErrorMessage(
        'An untrusted workspace can use only the practice registry. Trust it to use a profile.',
      );
    }
    const { error } = this.parts.projects.current;
    if (error) throw error;
    const accounts = this.parts.view.getChildren().filter(({ profile }) => profile);
    return (await pick(accounts, chosen, title, 'There is no profile yet. Add one with “EPP: Add Registry”.'))?.profile;
  }

  private openAccountOf(chosen: Chosen, title: string): Promise<Account | undefined> {
    const accounts = this.parts.view.getChildren().filter(({ sessions }) => sessions.length > 0);
    return pick(accounts, chosen, title, 'No session is open.');
  }
}

async function pick(
  accounts: readonly Account[],
  chosen: Chosen,
  title: string,
  ifNone: string,
): Promise<Account | undefined> {
  const known = typeof chosen === 'object' ? chosen : accounts.find(({ name }) => name === chosen);
  if (known) return known;
  if (accounts.length === 0) return void window.showInformationMessage(ifNone);
  const items = accounts.map((account) => ({
    account,
    label: asLabel(account.name),
    description:
      account.profile && asLabel(`${account.profile.production ? 'PRODUCTION · ' : ''}${account.profile.url}`),
  }));
  return (await window.showQuickPick(items, { title }))?.account;
}
