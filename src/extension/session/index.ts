import { isAbsolute } from 'node:path';
import { TabInputWebview, Uri, ViewColumn, window } from 'vscode';
import type { Disposable, ExtensionContext, WebviewPanel } from 'vscode';
import type { Exchange } from '../../client/exchange';
import { History } from '../../client/history';
import { historyEntryOf } from '../../client/history/entry';
import type { Profile } from '../../config/profile';
import { countOf } from '../../text/phrases';
import { asNotice } from '../foreign-text';
import { Actions } from './actions';
import { Comparisons } from './comparisons';
import { openLog } from './open-log';
import { differ, type Frames, type Timeline } from './timeline';
import { TimelineView, type ViewParts } from './view';

const VIEW_TYPE = 'epp.session';

/** The webview beside the editor that shows what crossed the wire, and the history behind it. */
export class SessionPanel implements Disposable {
  private view: TimelineView | undefined;
  private loaded: History | undefined;
  private lastTrouble: string | undefined;
  private readonly revealed = new Map<string, Frames>();
  private readonly parts: ViewParts;

  constructor(
    private readonly context: ExtensionContext,
    parts: Omit<ViewParts, 'assets' | 'comparisons'>,
  ) {
    this.parts = { ...parts, assets: Uri.joinPath(context.extensionUri, 'dist'), comparisons: new Comparisons() };
  }

  record(profile: Profile, exchange: Exchange, isPending?: boolean): void {
    const entry = { ...historyEntryOf(profile, exchange), isPending };
    if (differ(entry, exchange.revealed)) this.revealed.set(entry.id, exchange.revealed);
    this.history.add(entry);
    for (const id of this.revealed.keys()) {
      if (this.history.entries.has(id)) break;
      this.revealed.delete(id);
    }
    this.view?.add(entry);
  }

  /** Sending again, and the next step, look for the profile from this file upwards. */
  noteSource(exchange: Exchange | undefined, file: string | undefined): void {
    if (exchange && file && isAbsolute(file)) this.history.noteSource(exchange.id, file);
  }

  /** Never takes the focus. */
  open(entry?: string): void {
    if (this.view) this.view.panel.reveal(undefined, true);
    else this.create();
    if (entry) this.view?.select(entry);
  }

  /** Takes over the panel that VS Code brings back after a reload. */
  restore(panel: WebviewPanel): void {
    if (this.view) return void panel.dispose();
    this.view = new TimelineView(panel, this.timeline, this.parts, () => this.clear());
    panel.onDidDispose(() => (this.view = undefined));
  }

  async clear(): Promise<void> {
    const detail = `This deletes ${countOf(this.history.entries.size, 'exchange')} of this workspace for good.`;
    if (!(await window.showWarningMessage('Clear the session history?', { modal: true, detail }, 'Clear'))) return;
    this.history.clear();
    this.revealed.clear();
    this.view?.refresh();
  }

  exportTranscript(): Promise<void> {
    return new Actions(this.timeline, this.parts).exportTranscript({ text: '', onlyFailures: false });
  }

  openLog(uri?: unknown): Promise<void> {
    return openLog(uri, this.parts);
  }

  /** The panel is left open, for VS Code to restore. */
  dispose(): void {
    this.parts.comparisons.dispose();
  }

  private get history(): History {
    const { storageUri, globalStorageUri } = this.context;
    const file = Uri.joinPath(storageUri ?? globalStorageUri, 'history.jsonl').fsPath;
    return (this.loaded ??= new History(file, { onTrouble: (message) => this.warn(message) }));
  }

  private get timeline(): Timeline {
    return { entries: this.history.entries, revealed: this.revealed };
  }

  private create(): void {
    // A tab from before a reload is not restored until it is looked at, and would be a second panel.
    const dormant = window.tabGroups.all
      .flatMap(({ tabs }) => tabs)
      .filter(({ input }) => input instanceof TabInputWebview && input.viewType.endsWith(VIEW_TYPE));
    const viewColumn = dormant[0]?.group.viewColumn ?? ViewColumn.Beside;
    this.restore(window.createWebviewPanel(VIEW_TYPE, 'EPP Session', { viewColumn, preserveFocus: true }));
    if (dormant.length > 0) void window.tabGroups.close(dormant, true).then(undefined, () => undefined);
  }

  private warn(message: string): void {
    if (message !== this.lastTrouble) void window.showWarningMessage(asNotice(message));
    this.lastTrouble = message;
  }
}
