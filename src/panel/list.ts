import { element, fill, having } from './dom';
import type { Row } from './protocol';
import { rowView } from './row';

/** As in timeline.css. */
const ROW_HEIGHT = 22;
const SPARE_ROWS = 10;

export interface ListListener {
  select(id: string): void;
  /** Enter was pressed on the selected row. */
  enter(): void;
}

/** The timeline. Only the rows in sight exist in the page. */
export class List {
  private readonly canvas = element('div', 'canvas');
  readonly view = having(element('div', 'timeline', this.canvas), {
    role: 'listbox',
    'aria-label': 'Exchanges',
    tabindex: 0,
  });
  private rows: readonly Row[] = [];
  private selected: string | undefined;

  constructor(private readonly listener: ListListener) {
    this.view.addEventListener('scroll', () => this.render());
    this.view.addEventListener('keydown', (event) => this.press(event));
    this.canvas.addEventListener('click', ({ clientY }) => {
      const row = this.rows[Math.floor((clientY - this.canvas.getBoundingClientRect().top) / ROW_HEIGHT)];
      if (row) listener.select(row.id);
    });
    new ResizeObserver(() => this.select(this.selected)).observe(this.view);
  }

  show(rows: readonly Row[]): void {
    this.rows = rows;
    this.canvas.style.height = `${rows.length * ROW_HEIGHT}px`;
    this.render();
  }

  select(id: string | undefined): void {
    this.selected = id;
    const { view, index } = this;
    const top = index * ROW_HEIGHT;
    if (index >= 0) view.scrollTop = Math.min(top, Math.max(view.scrollTop, top + ROW_HEIGHT - view.clientHeight));
    this.render();
  }

  private get index(): number {
    return this.rows.findIndex(({ id }) => id === this.selected);
  }

  private render(): void {
    const { view, rows } = this;
    const first = Math.max(0, Math.floor(view.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const shown = rows.slice(first, first + Math.ceil(view.clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS);
    const views = shown.map((row, offset) =>
      having(rowView(row), {
        'aria-selected': String(row.id === this.selected),
        'aria-posinset': first + offset + 1,
        'aria-setsize': rows.length,
      }),
    );
    this.canvas.style.paddingTop = `${first * ROW_HEIGHT}px`;
    fill(this.canvas, views);
    const active = views.find(({ ariaSelected }) => ariaSelected === 'true');
    if (active) view.setAttribute('aria-activedescendant', active.id);
    else view.removeAttribute('aria-activedescendant');
  }

  private press(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const page = Math.max(1, Math.floor(this.view.clientHeight / ROW_HEIGHT) - 1);
    const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity };
    const step = (steps as Record<string, number>)[event.key];
    if (step === undefined && event.key !== 'Enter') return;
    event.preventDefault();
    if (step === undefined) return this.listener.enter();
    const row = this.rows[Math.max(0, Math.min(this.rows.length - 1, this.index + step))];
    if (row) this.listener.select(row.id);
  }
}
