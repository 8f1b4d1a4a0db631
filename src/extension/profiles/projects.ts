import { dirname } from 'node:path';
import { Disposable, EventEmitter, RelativePattern, Uri, window, workspace } from 'vscode';
import type { GlobPattern, Memento, TextDocument, TextEditor } from 'vscode';
import { CONFIG_FILE } from '../../config/find';
import type { Config } from '../../config/parse';
import { projectOf, type EditorChoices, type Project } from '../../config/project';
import { isEppDocument, kindOf, pathOf } from '../documents';
import { homeFolder } from '../editors';

const ACTIVE_PROFILES = 'activeProfiles';
const REGISTRY_PROFILES = 'registryProfiles';

/** Configuration files, the `epp.profiles` setting and the user's choice of profile, taken together. */
export class Projects implements Disposable {
  private readonly changed = new EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly movedOn = new EventEmitter<void>();
  readonly onDidChangeCurrent = this.movedOn.event;
  private readonly subscriptions: Disposable;
  private readonly watchersOutside = new Map<string, Disposable>();
  private lastFrameFile: string | undefined;

  constructor(private readonly state: Memento) {
    const fire = (): void => this.refresh();
    this.subscriptions = Disposable.from(
      this.changed,
      this.movedOn,
      window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      workspace.onDidSaveTextDocument(({ fileName }) => fileName.endsWith(CONFIG_FILE) && fire()),
      this.watch(`**/{${CONFIG_FILE},*.xsd}`),
      workspace.onDidGrantWorkspaceTrust(fire),
      workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('epp') && fire()),
    );
    this.follow(window.activeTextEditor);
  }

  get choices(): EditorChoices {
    return {
      profiles: workspace.getConfiguration('epp').get('profiles'),
      folder: homeFolder(),
      activeProfiles: this.state.get(ACTIVE_PROFILES, {}),
      registryProfiles: this.state.get(REGISTRY_PROFILES, {}),
    };
  }

  of(document: TextDocument | undefined): Project {
    return this.ofPath(pathOf(document), document && { text: document.getText(), kind: kindOf(document) });
  }

  ofPath(file: string | undefined, content?: Parameters<typeof projectOf>[2]): Project {
    const { choices } = this;
    this.watchUpwards(file ? dirname(file) : choices.folder);
    return projectOf(file || undefined, choices, content);
  }

  /** Has everything that shows a configuration read it again. */
  refresh(): void {
    this.changed.fire();
  }

  /** VS Code watches the workspace alone, but a configuration applies from any folder above a file. */
  private watchUpwards(folder: string): void {
    const uri = Uri.file(folder);
    if (this.watchersOutside.has(folder)) return;
    if (!workspace.getWorkspaceFolder(uri))
      this.watchersOutside.set(folder, this.watch(new RelativePattern(uri, CONFIG_FILE)));
    if (dirname(folder) !== folder) this.watchUpwards(dirname(folder));
  }

  private watch(pattern: GlobPattern): Disposable {
    const watcher = workspace.createFileSystemWatcher(pattern);
    for (const event of [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete]) event(() => this.refresh());
    return watcher;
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

  /** The profile that was chosen for each registry, by its dialect's id. */
  chosenIn({ file = '', profiles }: Config): Readonly<Record<string, string>> {
    const { activeProfiles, registryProfiles } = this.choices;
    const last = profiles.find(({ name }) => name === activeProfiles?.[file]);
    return { ...(last && { [last.dialect.id]: last.name }), ...registryProfiles?.[file] };
  }

  /** Without a registry, it replaces the choices for all of them. */
  async chooseProfile(config: Config, name: string, dialectId?: string): Promise<void> {
    await this.store(config, name, dialectId ? { ...this.chosenIn(config), [dialectId]: name } : {});
  }

  async forgetProfile(config: Config, name: string): Promise<void> {
    const last = this.choices.activeProfiles?.[config.file ?? ''];
    const others = Object.entries(this.chosenIn(config)).filter(([, chosen]) => chosen !== name);
    await this.store(config, last === name ? undefined : last, Object.fromEntries(others));
  }

  private async store({ file = '' }: Config, last: string | undefined, byRegistry: object): Promise<void> {
    const { activeProfiles, registryProfiles } = this.choices;
    await Promise.all([
      this.state.update(ACTIVE_PROFILES, { ...activeProfiles, [file]: last }),
      this.state.update(REGISTRY_PROFILES, { ...registryProfiles, [file]: byRegistry }),
    ]);
    this.changed.fire();
  }

  dispose(): void {
    Disposable.from(this.subscriptions, ...this.watchersOutside.values()).dispose();
  }
}
