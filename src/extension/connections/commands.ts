import { window, workspace, type OutputChannel } from 'vscode';
import { diagnose, stepLines } from '../../client/doctor';
import type { KeptSecrets } from '../../client/kept-secrets';
import { SendError } from '../../client/send-error';
import type { SessionPool } from '../../client/session/pool';
import { destinationOf } from '../../config/destination';
import type { Profile } from '../../config/profile';
import { visible } from '../../text/phrases';
import { reportFailure } from '../failures';
import { asLabel, asNotice, asPlain } from '../foreign-text';
import { MANAGE_TRUST, mendsAt, running, showFailure, type Mend } from '../mends';
import type { Projects } from '../profiles/projects';
import { withProgress } from '../progress';
import type { SessionPanel } from '../session';
import { changePassword } from './change-password';
import { Configuration } from './configuration';
import type { Account, ConnectionsView } from './view';

/** A row of the view, a profile's name, or nothing, in which case the user is asked. */
export type Chosen = Account | string | undefined;

export interface ConnectionParts {
  readonly projects: Projects;
  readonly pool: SessionPool;
  readonly secrets: KeptSecrets;
  readonly view: ConnectionsView;
  readonly panel: SessionPanel;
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
    }).catch((error: unknown) => {
      if (error instanceof SendError && error.kind !== 'cancelled' && !error.exchange)
        this.noteFailure(profile, 'connect', error);
      void reportFailure(error, profile.name);
    });
  }

  async edit(chosen: Chosen): Promise<void> {
    const name = typeof chosen === 'string' ? chosen : (await this.profileOf(chosen, 'Edit the profile'))?.name;
    if (name !== undefined) await new Configuration(this.parts.projects).open(name);
  }

  async remove(chosen: Chosen): Promise<void> {
    const profile = await this.profileOf(chosen, 'Remove the profile');
    if (!profile) return;
    const { projects, secrets } = this.parts;
    const { name, clientId, url } = profile;
    const { config } = projects.current;
    if (!config.profiles.some((own) => own.name === name && own.url === url))
      return showFailure(`The profile ${name} belongs to another project. Open one of its frames first.`);
    const detail = asNotice(`${clientId} at ${url}. Other profiles of this account share its stored password.`);
    const question = asNotice(`Remove the profile ${name}?`);
    const answer = await window.showWarningMessage(
      question,
      { modal: true, detail },
      'Remove',
      'Remove and Forget Password',
    );
    if (!answer) return;
    await new Configuration(projects).remove(name);
    await projects.forgetProfile(config, name);
    if (answer !== 'Remove') await secrets.forget(profile);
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

  async changePassword(chosen: Chosen): Promise<void> {
    const profile = await this.profileOf(chosen, 'Change the password of');
    if (!profile) return;
    const { pool, secrets } = this.parts;
    await changePassword(pool.sessionFor(profile), secrets).catch(
      (error: unknown) => void reportFailure(error, profile.name),
    );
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
    const { secrets, panel } = this.parts;
    const steps = await withProgress(async ({ signal, say }) => {
      say(`Diagnosing ${profile.name}`);
      const onStep = (step: Parameters<typeof stepLines>[0]): void =>
        output.appendLine(asPlain(stepLines(step).join('\n')));
      const taken = await diagnose(profile, {
        secrets,
        signal,
        onStep,
        onExchange: (exchange) => panel.record(profile, exchange),
      });
      return signal.aborted ? undefined : taken;
    });
    const failed = steps?.find(({ status }) => status === 'failed');
    if (steps && !failed) void window.showInformationMessage(asNotice(`Every step works for ${profile.name}.`));
    if (!failed) return;
    const message = `${failed.title} failed. ${failed.detail} ${failed.cure ?? ''}`;
    this.noteFailure(profile, 'diagnose', new Error(message));
    void showFailure(
      message,
      ...mendsAt(failed.id === 'login' ? 'login' : 'connect', profile.name, failed.certificate),
    );
  }

  private noteFailure(profile: Profile, label: string, error: Error): void {
    this.parts.panel.noteFailure(destinationOf(profile.name, profile.dialect, profile), { label }, error);
  }

  async profileOf(chosen: Chosen, title: string): Promise<Profile | undefined> {
    if (!workspace.isTrusted) {
      return void showFailure(
        'An untrusted workspace can use only the practice registry. Trust it to use a profile.',
        MANAGE_TRUST,
      );
    }
    const { error } = this.parts.projects.current;
    if (error) throw error;
    const accounts = this.parts.view.getChildren().filter(({ profile }) => profile);
    return (await pick(accounts, chosen, title, 'There is no profile yet.', running('Add Registry', 'epp.addRegistry')))
      ?.profile;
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
  mend?: Mend,
): Promise<Account | undefined> {
  const known = typeof chosen === 'object' ? chosen : accounts.find(({ name }) => name === chosen);
  if (known) return known;
  if (accounts.length === 0)
    return void window
      .showInformationMessage(ifNone, ...(mend ? [mend.title] : []))
      .then((chosen) => chosen && mend?.run());
  const items = accounts.map((account) => ({
    account,
    label: asLabel(account.name),
    description:
      account.profile && asLabel(`${account.profile.production ? 'PRODUCTION · ' : ''}${account.profile.url}`),
  }));
  return (await window.showQuickPick(items, { title }))?.account;
}
