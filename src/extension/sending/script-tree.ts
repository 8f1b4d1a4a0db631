import { Disposable, workspace } from 'vscode';
import type { TestController, TestItem, TestItemCollection, TextDocument, Uri } from 'vscode';
import { readFrames } from '../../language/document';
import { outlineOf } from '../../language/outline';
import { SCRIPT_LANGUAGE } from '../../server/protocol';
import { rangeOf, SCRIPT_FILES } from '../documents';
import { asLabel } from '../foreign-text';
import type { Projects } from '../profiles/projects';

const PAUSE_MS = 500;

/** The items of the Test Explorer: folders, their scripts, and each script's frames. A folder has no `uri`. */
export class ScriptTree implements Disposable {
  private readonly files = new Map<string, TestItem>();
  private readonly subscriptions: Disposable;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly controller: TestController,
    private readonly projects: Projects,
  ) {
    const watcher = workspace.createFileSystemWatcher(SCRIPT_FILES);
    // A folder that is deleted is reported alone, without its files.
    const deletions = workspace.createFileSystemWatcher('**', true, true);
    controller.refreshHandler = () => this.discover();
    controller.resolveHandler = async (item) =>
      item?.uri ? void this.listFrames(await workspace.openTextDocument(item.uri)) : this.discover();
    const relist = (document: TextDocument): void => {
      if (isWorkspaceScript(document)) this.listFrames(document);
    };
    this.subscriptions = Disposable.from(
      watcher,
      deletions,
      watcher.onDidCreate((uri) => this.itemOf(uri)),
      deletions.onDidDelete((uri) => this.removeUnder(uri)),
      workspace.onDidOpenTextDocument(relist),
      workspace.onDidChangeTextDocument(({ document }) => {
        if (!isWorkspaceScript(document)) return;
        clearTimeout(this.timer);
        this.timer = setTimeout(relist, PAUSE_MS, document);
      }),
    );
    workspace.textDocuments.forEach(relist);
  }

  async discover(): Promise<void> {
    for (const uri of await workspace.findFiles(SCRIPT_FILES, '**/node_modules/**')) this.itemOf(uri);
  }

  itemOf(uri: Uri): TestItem {
    const known = this.files.get(uri.toString());
    if (known) return known;
    const folders = workspace.asRelativePath(uri).split('/');
    const name = folders.pop() ?? '';
    const item = this.controller.createTestItem(uri.toString(), asLabel(name), uri);
    this.folderAt(folders).add(Object.assign(item, { canResolveChildren: true, sortText: name }));
    this.files.set(item.id, item);
    return item;
  }

  listFrames(document: TextDocument): TestItem[] {
    const file = this.itemOf(document.uri);
    const outline = outlineOf(readFrames(document.getText(), 'script', this.projects.of(document).settings));
    const children = outline.map(({ title, nameSpan }, index) => {
      const child = this.controller.createTestItem(`${file.id}#${index}`, asLabel(title), document.uri);
      return Object.assign(child, { range: rangeOf(document, nameSpan), sortText: String(index).padStart(6, '0') });
    });
    file.children.replace(children);
    return children;
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.subscriptions.dispose();
  }

  private folderAt(names: readonly string[]): TestItemCollection {
    return names.reduce((items, name) => {
      const folder = items.get(name) ?? this.controller.createTestItem(name, asLabel(name));
      if (!items.get(name)) items.add(folder);
      return folder.children;
    }, this.controller.items);
  }

  private removeUnder(deleted: Uri): void {
    for (const [id, file] of this.files) {
      if (!`${id}/`.startsWith(`${deleted.toString()}/`)) continue;
      this.files.delete(id);
      let item = file;
      while (item.parent?.children.size === 1) item = item.parent;
      (item.parent?.children ?? this.controller.items).delete(item.id);
    }
  }
}

export function isWorkspaceScript({ languageId, uri }: TextDocument): boolean {
  return languageId === SCRIPT_LANGUAGE && workspace.getWorkspaceFolder(uri) !== undefined;
}
