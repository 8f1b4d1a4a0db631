import { homedir } from 'node:os';
import { Disposable, EventEmitter, workspace, type Memento, type TextDocument } from 'vscode';
import { CONFIG_FILE } from '../client/config/find';
import { projectOf, type EditorChoices, type Project } from '../client/config/project';
import { pathOf } from './documents';

const ACTIVE_PROFILES = 'activeProfiles';

/** Configuration files, the `epp.profiles` setting and the user's choice of profile, taken together. */
export class Projects implements Disposable {
  private readonly changed = new EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly subscriptions: Disposable;

  constructor(private readonly state: Memento) {
    const watcher = workspace.createFileSystemWatcher(`**/{${CONFIG_FILE},*.xsd}`);
    const fire = (): void => this.changed.fire();
    this.subscriptions = Disposable.from(
      this.changed,
      watcher,
      watcher.onDidCreate(fire),
      watcher.onDidChange(fire),
      watcher.onDidDelete(fire),
      workspace.onDidGrantWorkspaceTrust(fire),
      workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('epp') && fire()),
    );
  }

  get choices(): EditorChoices {
    return {
      profiles: workspace.getConfiguration('epp').get('profiles'),
      folder: workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir(),
      activeProfiles: this.state.get(ACTIVE_PROFILES, {}),
    };
  }

  of(document: TextDocument | undefined): Project {
    return projectOf(pathOf(document), this.choices);
  }

  async chooseProfile({ config }: Project, name: string): Promise<void> {
    await this.state.update(ACTIVE_PROFILES, { ...this.choices.activeProfiles, [config.file ?? '']: name });
    this.changed.fire();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
