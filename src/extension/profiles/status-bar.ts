import { commands, Disposable, StatusBarAlignment, ThemeColor, window, workspace, type TextEditor } from 'vscode';
import type { Destination } from '../../config/destination';
import { isPracticeProfile } from '../../config/profile';
import { DEFAULT_DIALECT, findDialect } from '../../dialects';
import type { Dialect } from '../../epp/dialect';
import { isBeingEdited } from '../../language/editing/document';
import type { FrameSummary } from '../../server/protocol';
import { isEppDocument } from '../documents';
import type { LanguageServer } from '../editing/language-server';
import { asLabel, asPlain } from '../foreign-text';
import type { Projects } from './projects';

const PAUSE_MS = 100;

export function frameAtCursor(frames: readonly FrameSummary[], editor: TextEditor): FrameSummary | undefined {
  const offset = editor.document.offsetAt(editor.selection.active);
  return frames.find(({ end }) => offset <= end) ?? frames.at(-1);
}

/** Shows the dialect of the frame at the cursor, and the profile that it would go to. */
export class StatusBar implements Disposable {
  private readonly dialect = window.createStatusBarItem('epp.dialect', StatusBarAlignment.Right, 102);
  private readonly profile = window.createStatusBarItem('epp.profile', StatusBarAlignment.Right, 101);
  private readonly subscriptions: Disposable;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly server: LanguageServer,
    private readonly projects: Projects,
  ) {
    Object.assign(this.dialect, { name: 'EPP Dialect', command: 'epp.chooseDialect' });
    Object.assign(this.profile, { name: 'EPP Profile', command: 'epp.chooseProfile' });
    const soon = (): void => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.update(), PAUSE_MS);
    };
    this.subscriptions = Disposable.from(
      this.dialect,
      this.profile,
      projects.onDidChange(soon),
      window.onDidChangeActiveTextEditor(soon),
      window.onDidChangeTextEditorSelection(soon),
      workspace.onDidOpenTextDocument(soon),
      workspace.onDidChangeTextDocument(soon),
    );
    soon();
  }

  private async update(): Promise<void> {
    const editor = window.activeTextEditor;
    const isEpp = editor !== undefined && isEppDocument(editor.document);
    void commands.executeCommand('setContext', 'epp.isEppEditor', isEpp);
    void commands.executeCommand('setContext', 'epp.isObjectEditor', isEpp && isBeingEdited(editor.document.getText()));
    const frame = editor && frameAtCursor(await this.server.framesOf(editor.document), editor);
    if (editor !== window.activeTextEditor) return;
    if (!editor || !frame) return [this.dialect, this.profile].forEach((item) => item.hide());
    const dialect = findDialect(frame.dialect) ?? DEFAULT_DIALECT;
    this.dialect.text = `$(code) ${dialect.title}`;
    this.dialect.tooltip = `Checked as ${dialect.title}, because ${asPlain(frame.reason)}. Click to change.`;
    this.dialect.show();
    this.showProfile(frame.destination, dialect, this.projects.of(editor.document).error);
  }

  private showProfile(destination: Destination, dialect: Dialect, error?: Error): void {
    const show = (text: string, tooltip: string, alarm?: 'error' | 'warning'): void => {
      const backgroundColor = alarm && new ThemeColor(`statusBarItem.${alarm}Background`);
      Object.assign(this.profile, { text, tooltip: `${asPlain(tooltip)} Click to choose a profile.`, backgroundColor });
      this.profile.show();
    };
    const { profile: name, url, clientId, production } = destination;
    const label = asLabel(name);
    if (error) return show('$(error) EPP configuration', error.message, 'warning');
    if (isPracticeProfile(name))
      return show(`$(beaker) ${label}`, 'Frames go to the practice registry on this machine.');
    if (!url) return show(`$(question) ${label}`, 'There is no profile of this name.', 'warning');
    const fits = destination.dialect === dialect.id;
    const misfit = fits ? '' : ` It speaks ${findDialect(destination.dialect)?.title}, which this frame is not.`;
    const target = `Frames go to ${url} as ${clientId}.${misfit}`;
    if (production) show(`$(warning) PRODUCTION: ${label}`, target, 'error');
    else show(`$(plug) ${label}`, target, fits ? undefined : 'warning');
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.subscriptions.dispose();
  }
}
