import { countOf } from '../text/phrases';
import { debounced, element, fill, having, textBox } from './dom';
import { post } from './host';
import { notice } from './notices';
import { paged } from './pages';
import type { Subject, XPathResult } from './protocol';

const TYPING_MS = 250;

/** One box for the whole page, so that an expression carries over from answer to answer. */
export class XPathBox {
  readonly input = textBox('XPath', 'XPath, such as //domain:name');
  private readonly output = having(element('div', ''), { role: 'group', 'aria-label': 'XPath result' });
  readonly view = Object.assign(element('div', 'xpath', this.input, this.output), { hidden: true });
  private subject: Subject | undefined;

  constructor() {
    this.input.addEventListener(
      'input',
      debounced(() => this.run(), TYPING_MS),
    );
  }

  aimAt(subject: Subject): void {
    this.subject = subject;
    fill(this.output, []);
    this.run();
  }

  toggle(): void {
    this.view.hidden = !this.view.hidden;
    this.input.focus();
    this.run();
  }

  show(id: string, expression: string, result: XPathResult): void {
    if (id !== this.subject?.id || expression !== this.input.value) return;
    if ('error' in result) return fill(this.output, [having(notice('error', result.error), { role: 'status' })]);
    const { values, hint } = result;
    const list = element('ul', 'values');
    const { controls } = paged(list, values.length, (index) => element('li', '', values[index]));
    const count = having(element('span', 'note', countOf(values.length, 'match', 'matches')), { role: 'status' });
    fill(this.output, [
      element('div', 'bar', count, element('span', 'tools', controls)),
      hint && notice('advice', hint),
      list,
    ]);
  }

  private run(): void {
    const expression = this.input.value;
    if (this.subject && !this.view.hidden && expression.trim()) post({ type: 'xpath', ...this.subject, expression });
    else fill(this.output, []);
  }
}
