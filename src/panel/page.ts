import { debounced, element, fill } from './dom';
import { ExchangeView } from './exchange';
import { post, remember, remembered } from './host';
import { applyLayout, divider } from './layout';
import { List } from './list';
import type { Row, ToPanel } from './protocol';
import { Results } from './results';
import { summaryView } from './summary';
import { Toolbar } from './toolbar';

/** Holding an arrow key down must not explain every row on the way. */
const SETTLE_MS = 40;
const NOTHING_YET = 'Nothing has been sent yet. Open an EPP frame and choose Send to registry.';

/** Keeps the toolbar, the timeline and the open exchange in step. */
export class Page {
  private rows: readonly Row[] = [];
  private selected: string | undefined;
  /** The filter has changed, so the selection should move to a row that it lists. */
  private isNewFilter = false;
  private readonly exchange = new ExchangeView();
  private readonly summary = element('div', '');
  private readonly results = new Results();
  private readonly empty = element('p', 'empty');
  private readonly list = new List({ select: (id) => this.select(id), enter: () => this.exchange.view.focus() });
  private readonly toolbar = new Toolbar(() => {
    this.isNewFilter = true;
    this.filter();
  });
  private readonly openSelected = debounced(() => this.selected && this.exchange.open(this.selected), SETTLE_MS);

  constructor(body: HTMLElement) {
    const nav = element('nav', '', this.summary, this.results.link, this.toolbar.view, this.list.view, this.empty);
    const below = divider('Height of the timeline', 'timelineHeight', () => this.list.view, 1);
    fill(body, [
      nav,
      below,
      divider('Width of the timeline', 'timelineWidth', () => nav, 1),
      this.exchange.view,
      this.results.view,
    ]);
    body.addEventListener('keydown', (event) => this.press(event));
  }

  receive(message: ToPanel): void {
    switch (message.type) {
      case 'layout':
        return applyLayout(message.layout);
      case 'rows':
        fill(this.summary, [
          message.summary && summaryView(message.summary, (id) => this.receive({ type: 'select', id })),
        ]);
        return this.start(message.rows, message.isLog, message.select);
      case 'add':
        return this.add(message.rows, message.total);
      case 'table':
        return this.results.take(message.table, message.isNew);
      case 'select':
        this.results.hide();
        if (this.toolbar.isFiltering) this.toolbar.reset();
        return this.select(message.id);
      case 'matches': {
        if (JSON.stringify(message.filter) !== JSON.stringify(this.toolbar.filter)) return;
        const ids = new Set(message.ids);
        return this.showRows(this.rows.filter(({ id }) => ids.has(id)));
      }
      case 'detail':
        return this.exchange.show(message.detail);
      case 'xpath':
        return this.exchange.xpath.show(message.id, message.expression, message.result);
    }
  }

  /** A log opens at its first failure, which is what it is read for. */
  private start(rows: readonly Row[], isLog: boolean, wanted = remembered().selected): void {
    this.rows = rows;
    this.selected = undefined;
    this.toolbar.clear.hidden = isLog;
    this.exchange.close();
    this.filter();
    const usual = isLog ? (rows.find(({ status }) => status !== 'ok') ?? rows[0]) : rows.findLast(isNotable);
    this.select((rows.find(({ id }) => id === wanted) ?? usual)?.id);
  }

  private add(rows: readonly Row[], total: number): void {
    if (rows.some(({ origin }) => origin === 'user')) this.results.hide();
    const byId = new Map([...this.rows, ...rows].map((row) => [row.id, row]));
    this.rows = [...byId.values()].slice(-total);
    this.filter();
    if (rows.some(({ id }) => id === this.selected)) this.openSelected();
    this.select(rows.findLast(isNotable)?.id);
  }

  private filter(): void {
    if (this.toolbar.isFiltering) post({ type: 'filter', filter: this.toolbar.filter });
    else this.showRows(this.rows);
  }

  private showRows(listed: readonly Row[]): void {
    this.empty.hidden = listed.length > 0;
    this.empty.textContent = this.rows.length > 0 ? 'No exchange matches the filter.' : NOTHING_YET;
    this.toolbar.showCount(listed.length, this.rows.length);
    this.list.show(listed);
    if (this.isNewFilter) this.select((listed.find(({ id }) => id === this.selected) ?? listed.at(-1))?.id);
    this.isNewFilter = false;
  }

  private select(id: string | undefined): void {
    if (id === undefined) return;
    this.list.select(id);
    if (id === this.selected) return;
    this.selected = id;
    remember({ selected: id });
    this.openSelected();
  }

  private press(event: KeyboardEvent): void {
    const { key, target } = event;
    const isInFilter = target === this.toolbar.input;
    if (key === '/' && !(target instanceof HTMLInputElement)) this.toolbar.input.focus();
    else if (key === 'Escape' && isInFilter && this.toolbar.isFiltering) this.toolbar.reset();
    else if (key === 'Escape' || (isInFilter && (key === 'ArrowDown' || key === 'Enter'))) this.list.view.focus();
    else return;
    event.preventDefault();
    // VS Code acts on Escape too, and would take the focus from the filter.
    if (isInFilter) event.stopPropagation();
  }
}

/** Our own login and keep-alive take the user's attention only when they fail. */
function isNotable({ origin, status }: Row): boolean {
  return origin === 'user' || status !== 'ok';
}
