import type { TableSection } from '../epp/explanation';
import { button, element, fill, icon } from './dom';
import { post } from './host';
import { sectionView } from './sections';

/** The results of a run for each row. They cover the timeline, which keeps a line that leads back to them. */
export class Results {
  readonly view = element('div', 'results');
  readonly link = element('div', 'results-link');

  constructor() {
    this.hide();
  }

  take(table: TableSection, isNew: boolean): void {
    const back = button('step', () => this.hide(), icon('arrow-left'), 'Back to the session');
    fill(this.view, [back, sectionView(table, (order) => post({ type: 'exportTable', order }))]);
    fill(this.link, [button('step', () => this.show(), icon('table'), `${table.title}: ${table.note}`)]);
    if (isNew) this.show();
  }

  hide(): void {
    this.view.hidden = true;
  }

  private show(): void {
    this.view.hidden = false;
  }
}
