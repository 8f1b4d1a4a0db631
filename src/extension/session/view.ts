import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { Uri, type Memento, type WebviewPanel } from 'vscode';
import type { TableSection } from '../../epp/explanation';
import type { Subject, ToHost, ToPanel } from '../../panel/protocol';
import { evaluateXPath } from '../../xml/xpath';
import { reportFailure } from '../failures';
import { Actions, type ActionParts, exportCsv } from './actions';
import { detailOf } from './detail';
import { saveAsScript } from './save-as-script';
import { dialectOf, framesOf, matching, rowOf, type Entry, type Timeline } from './timeline';

export const PANEL_OPTIONS = { enableFindWidget: true, enableScripts: true, localResourceRoots: [] };

const LAYOUT = 'panelLayout';
const BATCH_MS = 25;
const FIRST_RELOAD_MS = 8000;
const LAST_RELOAD_MS = 32_000;

export interface ViewParts extends ActionParts {
  /** The folder of the panel's script and styles. */
  readonly assets: Uri;
  /** Keeps the layout. */
  readonly state: Memento;
}

/** Serves one timeline to one webview. The page asks for all but the rows, and is built anew whenever it is shown. */
export class TimelineView {
  private readonly actions: Actions;
  private added: Entry[] = [];
  /** What to open when the page next loads. */
  private wanted: string | undefined;
  private isReady = false;
  private table: { table: TableSection; isNew: boolean } | undefined;
  private reload: NodeJS.Timeout | undefined;

  /** `clear` is absent for a log. */
  constructor(
    readonly panel: WebviewPanel,
    private readonly timeline: Timeline,
    private readonly parts: ViewParts,
    private readonly clear?: () => Promise<void>,
  ) {
    this.actions = new Actions(timeline, parts);
    const { webview } = panel;
    webview.options = PANEL_OPTIONS;
    webview.onDidReceiveMessage((message: ToHost) => this.receive(message).catch(reportFailure));
    panel.onDidChangeViewState(() => (this.isReady &&= panel.visible));
    panel.onDidDispose(() => (this.isReady = false));
    panel.onDidDispose(() => clearTimeout(this.reload));
    this.load(FIRST_RELOAD_MS);
  }

  /** In a browser on a busy machine, a webview now and then stays blank. */
  private load(patience: number): void {
    const { panel, parts } = this;
    panel.webview.html = pageOf(parts.assets);
    if (patience > LAST_RELOAD_MS) return;
    this.reload = setTimeout(() => panel.visible && this.load(2 * patience), patience);
  }

  add(entry: Entry): void {
    if (!this.isReady && entry.origin === 'user') this.wanted = entry.id;
    if (this.isReady && this.added.push(entry) === 1) setTimeout(() => this.flush(), BATCH_MS);
  }

  select(id: string): void {
    this.flush();
    if (this.isReady) this.post({ type: 'select', id });
    else this.wanted = id;
  }

  refresh(): void {
    this.added = [];
    const rows = [...this.timeline.entries.values()].map(rowOf);
    this.post({ type: 'rows', rows, isLog: !this.clear, summary: this.timeline.summary, select: this.wanted });
    this.wanted = undefined;
    this.postTable();
  }

  showTable(table: TableSection): void {
    this.flush();
    this.table = { table, isNew: true };
    this.postTable();
  }

  private postTable(): void {
    if (!this.table || !this.isReady) return;
    this.post({ type: 'table', ...this.table });
    this.table.isNew = false;
  }

  private flush(): void {
    const rows = this.added.splice(0).map(rowOf);
    if (rows.length > 0) this.post({ type: 'add', rows, total: this.timeline.entries.size });
  }

  private async receive(message: ToHost): Promise<void> {
    switch (message.type) {
      case 'ready':
        clearTimeout(this.reload);
        this.isReady = true;
        this.post({ type: 'layout', layout: this.parts.state.get(LAYOUT, {}) });
        return this.refresh();
      case 'layout':
        return this.parts.state.update(LAYOUT, message.layout);
      case 'clear':
        return this.clear?.();
      case 'filter': {
        const ids = matching(this.timeline, message.filter).map(({ id }) => id);
        return this.post({ type: 'matches', filter: message.filter, ids });
      }
      case 'exportTranscript':
        return this.actions.exportTranscript(message.filter);
      case 'exportTable':
        return exportCsv(this.table?.table, message.order);
      case 'saveAsScript':
        return saveAsScript(matching(this.timeline, message.filter), message.selected);
      case 'detail':
        return this.postDetail(message);
      case 'xpath':
        return this.postXPath(message, message.expression);
      default:
        return this.actions.run(message);
    }
  }

  private async postDetail(subject: Subject): Promise<void> {
    const checker = await this.parts.checker;
    const { schemas, rules } = this.parts.projects.ofPath(this.timeline.entries.get(subject.id)?.file).settings;
    const detail = detailOf(this.timeline, subject, { checker, settings: { schemas, rules } });
    if (detail) this.post({ type: 'detail', detail });
  }

  private postXPath(subject: Subject, expression: string): void {
    const entry = this.timeline.entries.get(subject.id);
    if (!entry) return;
    const { response = '' } = framesOf(this.timeline, subject);
    const result = evaluateXPath(response, expression, dialectOf(entry).namespaces);
    this.post({ type: 'xpath', id: entry.id, expression, result });
  }

  private post(message: ToPanel): void {
    if (this.isReady) void this.panel.webview.postMessage(message);
  }
}

/**
 * The script, styles and font are in the page. In a browser, files would come through a service worker that every other
 * webview replaces as it opens, and a request that was under way then gets no answer.
 */
function pageOf(assets: Uri): string {
  const nonce = randomUUID();
  const asset = (name: string): string =>
    readFileSync(Uri.joinPath(assets, name).fsPath, 'utf8').replace(/\/[/*]# sourceMappingURL=.*/, '');
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src 'nonce-${nonce}'; font-src data:; script-src 'nonce-${nonce}'`;
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="UTF-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <style nonce="${nonce}">${asset('panel.css')}</style>
    <title>EPP Session</title>
  </head>
  <body><script nonce="${nonce}">${asset('panel.js')}</script></body>
</html>`;
}
