import { countOf } from '../text/phrases';
import { debounced, element, having, iconButton, textBox, wordedButton } from './dom';
import { post, remember, remembered } from './host';
import type { Filter } from './protocol';

const TYPING_MS = 120;

export class Toolbar {
  readonly input = textBox('Filter', 'Filter');
  private readonly count = having(element('span', 'count'), { role: 'status' });
  private readonly failures = wordedButton('filter', 'Failures', 'Show only failures', () => {
    this.setOnlyFailures(!this.filter.onlyFailures);
    this.onFilter();
  });
  readonly clear = iconButton('clear-all', 'Clear the history', () => post({ type: 'clear' }));
  private readonly transcript = iconButton('export', 'Export the listed exchanges as a transcript', () =>
    post({ type: 'exportTranscript', filter: this.filter }),
  );
  private readonly script = iconButton('save-as', 'Save as Script', () =>
    post({ type: 'saveAsScript', filter: this.filter, selected: remembered().selected }),
  );
  readonly view = element(
    'div',
    'toolbar',
    this.input,
    this.count,
    this.failures,
    this.script,
    this.transcript,
    this.clear,
  );

  constructor(private readonly onFilter: () => void) {
    this.setOnlyFailures(remembered().onlyFailures ?? false);
    this.input.addEventListener('input', debounced(onFilter, TYPING_MS));
  }

  get filter(): Filter {
    return { text: this.input.value.trim(), onlyFailures: this.failures.ariaPressed === 'true' };
  }

  get isFiltering(): boolean {
    return this.filter.text !== '' || this.filter.onlyFailures;
  }

  reset(): void {
    this.input.value = '';
    this.setOnlyFailures(false);
    this.onFilter();
  }

  showCount(listed: number, total: number): void {
    const part = `${listed.toLocaleString('en-US')} of ${total.toLocaleString('en-US')}`;
    this.count.textContent = this.isFiltering ? part : countOf(total, 'exchange');
    this.count.classList.toggle('filtered', this.isFiltering);
  }

  private setOnlyFailures(onlyFailures: boolean): void {
    this.failures.ariaPressed = String(onlyFailures);
    remember({ onlyFailures });
  }
}
