import { isAbsolute, join } from 'node:path';
import { TabInputWebview, Uri, ViewColumn, window } from 'vscode';
import type { Disposable, ExtensionContext, WebviewPanel } from 'vscode';
import { unanswered, type Exchange, type Opening } from '../../client/exchange';
import { History } from '../../client/history';
import { historyEntryAt, historyEntryOf, type HistoryEntry } from '../../client/history/entry';
import type { Destination } from '../../config/destination';
import type { Profile } from '../../config/profile';
import type { TableSection } from '../../epp/explanation';
import { describeCheck, type Outcome } from '../../runner/outcome';
import { countOf } from '../../text/phrases';
import { asNotice } from '../foreign-text';
import { lastingFolder, strayFiles } from '../storage';
import { Actions } from './actions';
import { Comparisons } from './comparisons';
import { openLog } from './open-log';
import { differ, type Frames, type Timeline } from './timeline';
import { PANEL_OPTIONS, TimelineView, type ViewParts } from './view';

const VIEW_TYPE = 'epp.session';
const HISTORY_FILE = 'history.jsonl';

/** The webview beside the editor that shows what crossed the wire, and the history behind it. */
export class SessionPanel implements Disposable {
  private view: TimelineView | undefined;
  private loaded: History | undefined;
  private lastTrouble: string | undefined;
  private readonly revealed = new Map<string, Frames>();
  private readonly parts: ViewParts;

  constructor(
    private readonly context: ExtensionContext,
    parts: Omit<ViewParts, 'assets' | 'comparisons' | 'state'>,
  ) {
    this.parts = {
      ...parts,
      assets: Uri.joinPath(context.extensionUri, 'dist'),
      comparisons: new Comparisons(),
      state: context.globalState,
    };
  }

  record(profile: Profile, exchange: Exchange, isPending?: boolean): void {
    this.add({ ...historyEntryOf(profile, exchange), isPending }, exchange);
  }

  /**
   * Adds what only the run knows: the file, for finding the profile again, how the directives fared, and a frame that
   * never left. Gives the id of its row.
   */
  noteOutcome(outcome: Outcome): string | undefined {
    const { planned, destination, error, ok, checks } = outcome;
    const file = isAbsolute(planned.source.file) ? planned.source.file : undefined;
    const exchange = outcome.exchange ?? error?.exchange;
    const known = exchange && this.history.entries.get(exchange.id);
    if (known && outcome.exchange && checks.length > 0) {
      const judgement = { ok, checks: checks.map((check) => ({ ok: check.ok, text: describeCheck(check) })) };
      this.add({ ...known, file, judgement }, exchange);
    } else if (known && file) this.history.noteSource(known.id, file);
    if (known || !error || error.kind === 'cancelled') return known?.id;
    const { wire: request, effect, source } = planned;
    return this.noteFailure(
      destination,
      { label: effect.label, request, concealer: source.memory.concealer },
      error,
      file,
    );
  }

  /** A row for what failed before anything was exchanged. */
  noteFailure(
    destination: Destination,
    attempt: Omit<Opening, 'origin' | 'startedAt'>,
    { message }: Error,
    file?: string,
  ): string {
    const exchange = { ...unanswered({ ...attempt, origin: 'user', startedAt: Date.now() }, message), bytesSent: 0 };
    this.add({ ...historyEntryAt(destination, exchange), file }, exchange);
    return exchange.id;
  }

  nextStep(id: string, index: number): Promise<void> {
    return new Actions(this.timeline, this.parts).run({ type: 'nextStep', id, index, reveal: false });
  }

  private add(entry: HistoryEntry, exchange: Exchange): void {
    if (differ(entry, exchange.revealed)) this.revealed.set(entry.id, exchange.revealed);
    this.history.add(entry);
    for (const id of this.revealed.keys()) {
      if (this.history.entries.has(id)) break;
      this.revealed.delete(id);
    }
    this.view?.add(entry);
  }

  /** Never takes the focus, and never covers the column `keptInSight`. */
  open(entry?: string, keptInSight?: ViewColumn): void {
    const isCovering = keptInSight !== undefined && this.view?.panel.viewColumn === keptInSight;
    if (this.view) this.view.panel.reveal(isCovering ? freeColumn() : this.view.panel.viewColumn, true);
    else this.create(keptInSight);
    if (entry) this.view?.select(entry);
  }

  showTable(table: TableSection): void {
    this.open();
    this.view?.showTable(table);
  }

  /** Where it is, or would open. */
  get column(): ViewColumn {
    return this.view?.panel.viewColumn ?? ViewColumn.Beside;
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
    if (this.loaded) return this.loaded;
    const { storageUri, globalStorageUri } = this.context;
    const folder = storageUri ? lastingFolder(storageUri.fsPath) : globalStorageUri.fsPath;
    const history = new History(join(folder, HISTORY_FILE), { onTrouble: (message) => this.warn(message) });
    for (const stray of storageUri ? strayFiles(folder, HISTORY_FILE) : []) history.absorb(stray);
    return (this.loaded = history);
  }

  private get timeline(): Timeline {
    return { entries: this.history.entries, revealed: this.revealed };
  }

  private create(keptInSight?: ViewColumn): void {
    // A tab from before a reload is not restored until it is looked at, and would be a second panel.
    const dormant = window.tabGroups.all
      .flatMap(({ tabs }) => tabs)
      .filter(({ input }) => input instanceof TabInputWebview && input.viewType.endsWith(VIEW_TYPE));
    const former = dormant[0]?.group.viewColumn;
    const viewColumn = former === undefined || former === keptInSight ? freeColumn() : former;
    this.restore(
      window.createWebviewPanel(VIEW_TYPE, 'EPP Session', { viewColumn, preserveFocus: true }, PANEL_OPTIONS),
    );
    if (dormant.length > 0) void window.tabGroups.close(dormant, true).then(undefined, () => undefined);
  }

  private warn(message: string): void {
    if (message !== this.lastTrouble) void window.showWarningMessage(asNotice(message));
    this.lastTrouble = message;
  }
}

/** A group of its own, which `workbench.editor.autoLockGroups` then keeps other files out of. */
function freeColumn(): ViewColumn {
  const { all } = window.tabGroups;
  const empty = all.find(({ tabs }) => tabs.length === 0);
  return empty?.viewColumn ?? Math.min(all.length + 1, ViewColumn.Nine);
}
