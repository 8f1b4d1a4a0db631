import { homedir } from 'node:os';
import { Disposable, EventEmitter, window, workspace, type Memento, type TextDocument, type TextEditor } from 'vscode';
import { CONFIG_FILE } from '../../config/find';
import { projectOf, type EditorChoices, type Project } from '../../config/project';
import { isEppDocument, pathOf } from '../documents';

const ACTIVE_PROFILES = 'activeProfiles';

/** Configuration files, the `epp.profiles` setting and the user's choice of profile, taken together. */
export class Projects implements Disposable {
  private readonly changed = new EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly movedOn = new EventEmitter<void>();
  readonly onDidChangeCurrent = this.movedOn.event;
  private readonly subscriptions: Disposable;
  private lastFrameFile: string | undefined;

  constructor(private readonly state: Memento) {
    const watcher = workspace.createFileSystemWatcher(`**/{${CONFIG_FILE},*.xsd}`);
    const fire = (): void => this.changed.fire();
    this.subscriptions = Disposable.from(
      this.changed,
      this.movedOn,
      window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      workspace.onDidSaveTextDocument(({ fileName }) => fileName.endsWith(CONFIG_FILE) && fire()),
      watcher,
      watcher.onDidCreate(fire),
      watcher.onDidChange(fire),
      watcher.onDidDelete(fire),
      workspace.onDidGrantWorkspaceTrust(fire),
      workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('epp') && fire()),
    );
    this.follow(window.activeTextEditor);
  }

  get choices(): EditorChoices {
    return {
      profiles: workspace.getConfiguration('epp').get('profiles'),
      folder: workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir(),
      activeProfiles: this.state.get(ACTIVE_PROFILES, {}),
    };
  }

  of(document: TextDocument | undefined): Project {
    return this.ofPath(pathOf(document));
  }

  ofPath(file: string | undefined): Project {
    return projectOf(file || undefined, this.choices);
  }

  /** The project of the frame that was last in hand, which outlasts a look at the panel or at another file. */
  get current(): Project {
    return this.ofPath(this.lastFrameFile);
  }

  private follow(editor: TextEditor | undefined): void {
    if (!editor || !(isEppDocument(editor.document) || editor.document.fileName.endsWith(CONFIG_FILE))) return;
    this.lastFrameFile = pathOf(editor.document);
    this.movedOn.fire();
  }

  async chooseProfile({ config }: Project, name: string): Promise<void> {
    await this.state.update(ACTIVE_PROFILES, { ...this.choices.activeProfiles, [config.file ?? '']: name });
    this.changed.fire();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
