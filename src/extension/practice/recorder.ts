import { env, StatusBarAlignment, Uri, window, type OutputChannel } from 'vscode';
import type { Secrets } from '../../client/secret-source';
import type { Profile } from '../../config/profile';
import { startRecording, type Recording } from '../../practice/recording';
import { queriesOnly } from '../../practice/recording/guard';
import { Traffic } from '../../practice/serve/traffic';
import { asLabel, asNotice } from '../foreign-text';
import type { OwnClientParts } from './own-client';

const USUAL_PORT = 7710;
const [QUERIES, CHANGES] = ['Queries Only', 'Carry Changes Too'];

/** Puts the user's own client's traffic with a real registry in the session panel. One profile at a time. */
export class Recorder {
  private readonly badge = window.createStatusBarItem('epp.recording', StatusBarAlignment.Left);
  private recording: Recording | undefined;
  private output: OutputChannel | undefined;

  constructor(private readonly parts: Omit<OwnClientParts, 'practice'> & { readonly secrets: Secrets }) {
    Object.assign(this.badge, { name: 'EPP Recording', command: 'epp.stopRecording', tooltip: 'Click to stop' });
  }

  async start(profile: Profile): Promise<string | undefined> {
    const { secrets, storage, record, show } = this.parts;
    const carries = profile.production ? await askWhatToCarry(profile) : CHANGES;
    if (!carries) return undefined;
    await this.stop();
    const guard =
      carries === CHANGES
        ? undefined
        : queriesOnly(profile, `run "EPP: Record My Client" again and choose "${CHANGES}"`);
    const options = { secrets, guard, traffic: new Traffic(profile.dialect, (exchange) => record(profile, exchange)) };
    const recording = await startRecording(profile, { ...options, port: USUAL_PORT }).catch(
      (error: NodeJS.ErrnoException) => {
        if (!error.syscall) throw error;
        return startRecording(profile, { ...options, port: 0 });
      },
    );
    this.recording = recording;
    const folder = Uri.joinPath(storage, 'proxy').fsPath;
    const text = await recording
      .announceIn(folder)
      .catch((error: unknown) => this.stop().then(() => Promise.reject(error)));
    this.badge.text = `$(record) Recording ${asLabel(profile.name)}`;
    this.badge.show();
    (this.output ??= window.createOutputChannel('EPP Recording')).appendLine(`${text}\n`);
    this.output.show(true);
    show();
    void window
      .showInformationMessage(`Point your client at ${recording.url}.`, 'Copy Certificate Folder')
      .then((chosen) => chosen && env.clipboard.writeText(folder));
    return text;
  }

  async stop(): Promise<void> {
    const { recording } = this;
    this.recording = undefined;
    this.badge.hide();
    await recording?.close();
  }
}

function askWhatToCarry({ name, url }: Profile): Thenable<string | undefined> {
  const detail = asNotice(`At ${url}. Changes that your client sends would go through without any further question.`);
  return window.showWarningMessage(
    asNotice(`${name} is PRODUCTION. What may the proxy carry?`),
    { modal: true, detail },
    QUERIES,
    CHANGES,
  );
}
