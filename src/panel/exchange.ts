import type { Explanation } from '../epp/explanation';
import { button, element, fill, having, icon, iconButton, wordedButton, type Child } from './dom';
import { highlighted } from './highlight';
import { post } from './host';
import { findingsView, notice } from './notices';
import { paged } from './pages';
import type { Action, Detail, FrameView, Side, Subject } from './protocol';
import { bytesOf, statusIcon, timeOf } from './row';
import { fieldView, sectionView } from './sections';
import { XPathBox } from './xpath';

/** The open exchange: its request, with the response beneath it. */
export class ExchangeView {
  readonly view = having(element('main', 'exchange'), { tabindex: -1, 'aria-label': 'Exchange' });
  readonly xpath = new XPathBox();
  private wanted: Subject | undefined;
  private shown: Subject | undefined;
  private isRaw = false;
  private isConnectionOpen = false;

  /** Secrets are hidden again whenever another exchange is opened. */
  open(id: string, reveal = false): void {
    this.wanted = { id, reveal };
    this.view.ariaBusy = 'true';
    post({ type: 'detail', id, reveal });
  }

  close(): void {
    this.wanted = this.shown = undefined;
    this.view.ariaBusy = 'false';
    fill(this.view, []);
  }

  show(detail: Detail): void {
    const subject = { id: detail.row.id, reveal: detail.secrets === 'shown' };
    if (subject.id !== this.wanted?.id || (subject.reveal && !this.wanted.reveal)) return;
    const isSame = subject.id === this.shown?.id;
    const hadFocus = document.hasFocus() && this.view.contains(document.activeElement);
    this.shown = subject;
    this.xpath.aimAt(subject);
    fill(this.view, [this.header(detail), this.request(detail), this.response(detail), this.connection(detail)]);
    this.view.ariaBusy = 'false';
    if (!isSame) this.view.scrollTop = 0;
    if (hadFocus) ((isSame && this.view.querySelector<HTMLElement>('.reveal')) || this.view).focus();
  }

  /** A button acts on the exchange that the user sees, even while another is on its way. */
  private act(action: Action): void {
    if (this.shown) post({ ...action, ...this.shown });
  }

  private header({ row, account, secrets, canSendAgain }: Detail): HTMLElement {
    const isShown = secrets === 'shown';
    const verb = isShown ? 'Hide' : 'Reveal';
    const reveal = wordedButton(isShown ? 'eye-closed' : 'eye', verb, `${verb} secrets`, () =>
      this.open(row.id, !isShown),
    );
    reveal.classList.add('reveal');
    const again =
      canSendAgain && wordedButton('debug-restart', 'Send again', 'Send again', () => this.act({ type: 'sendAgain' }));
    const tools = element('span', 'tools', (isShown || secrets === 'hidden') && reveal, again);
    return element(
      'header',
      '',
      row.isProduction && element('p', 'banner', icon('warning'), element('b', '', 'PRODUCTION'), account),
      element('div', 'bar', element('h1', '', row.label), tools),
      element('p', 'note', [row.where, timeOf(row), bytesOf(row)].filter(Boolean).join(' · ')),
      secrets === 'gone' && element('p', 'note', 'Its secrets were not stored, so they cannot be revealed.'),
    );
  }

  private request({ request }: Detail): Child {
    if (!request) return undefined;
    const bar = element('div', 'bar', element('h2', '', 'Request'), element('span', 'tools', ...this.tools('request')));
    const view = element(
      'section',
      'request',
      bar,
      ...xmlView(request, 'Request XML'),
      ...findingsView(request.findings),
    );
    requestAnimationFrame(() => scrollToSubstance(view));
    return having(view, { 'aria-label': 'Request' });
  }

  private response({ row, response, explanation, failure, warnings }: Detail): HTMLElement {
    const outcome = element(
      'p',
      `outcome ${row.status}`,
      statusIcon(row),
      element('span', '', row.code !== undefined && element('b', '', `${row.code} `), row.meaning),
      row.ms !== undefined && element('span', 'note', `${row.ms} ms`),
    );
    const said = [...new Set([...warnings, ...(explanation?.warnings ?? [])])];
    const findings = response?.findings.filter(({ message }) => !said.some((text) => text.includes(message))) ?? [];
    const body = element('div', '');
    const tools = response && explanation && this.responseTools(body, response, explanation);
    const view = element(
      'section',
      'response',
      element('div', 'bar', element('h2', '', 'Response'), tools),
      response && this.xpath.view,
      outcome,
      failure && notice('error', failure),
      ...said.map((text) => notice('warning', text)),
      body,
      ...findingsView(findings),
    );
    return having(view, { 'aria-label': 'Response' });
  }

  private responseTools(body: HTMLElement, response: FrameView, explanation: Explanation): HTMLElement {
    const choose = (isRaw: boolean): void => {
      this.isRaw = isRaw;
      plain.ariaPressed = String(!isRaw);
      raw.ariaPressed = String(isRaw);
      fill(body, isRaw ? xmlView(response, 'Response XML') : this.explained(explanation));
    };
    const plain = button('tab', () => choose(false), 'Explained');
    const raw = button('tab', () => choose(true), 'XML');
    choose(this.isRaw);
    const xpath = iconButton('search', 'Run an XPath', () => {
      this.xpath.toggle();
      xpath.ariaExpanded = String(!this.xpath.view.hidden);
    });
    xpath.ariaExpanded = String(!this.xpath.view.hidden);
    const compare = iconButton('diff', 'Compare with another answer', () => this.act({ type: 'compare' }));
    return element('span', 'tools', plain, raw, xpath, compare, ...this.tools('response'));
  }

  private explained({ summary, meaning, advice, nextSteps, sections }: Explanation): Child[] {
    const steps = element('div', 'steps');
    const stepPages = paged(steps, nextSteps.length, (index) => {
      const step = button(
        'step',
        () => this.act({ type: 'nextStep', index }),
        icon('go-to-file'),
        nextSteps[index]?.title,
      );
      return having(step, { title: 'Opens a frame to review. Nothing is sent.' });
    });
    const list = element('div', '');
    const { controls } = paged(list, sections.length, (section) => {
      const exportCsv = (order: readonly number[]): void => this.act({ type: 'exportCsv', section, order });
      return sections[section] && sectionView(sections[section], exportCsv);
    });
    return [
      summary !== meaning && element('p', 'summary', summary),
      advice && notice('advice', advice),
      nextSteps.length > 0 && having(steps, { role: 'group', 'aria-label': 'Next steps' }),
      stepPages.controls,
      controls,
      list,
    ];
  }

  private tools(side: Side): HTMLElement[] {
    return [
      iconButton('copy', `Copy the ${side}`, () => this.act({ type: 'copy', side })),
      iconButton('go-to-file', `Open the ${side} in an editor`, () => this.act({ type: 'edit', side })),
    ];
  }

  private connection({ connection }: Detail): HTMLElement {
    const fields = element('dl', 'fields', ...connection.map(fieldView));
    const view = element('details', 'connection', element('summary', '', 'Connection'), fields);
    view.open = this.isConnectionOpen;
    view.addEventListener('toggle', () => (this.isConnectionOpen = view.open));
    return view;
  }
}

function xmlView(frame: FrameView, label: string): Child[] {
  const rest = frame.isCut && notice('info', 'Only the beginning is shown here. Open it in an editor to see it all.');
  return [rest, highlighted(frame, label)];
}

/** A request's box is short, and its first lines are only the envelope. */
function scrollToSubstance(request: HTMLElement): void {
  const block = request.querySelector('pre');
  const verb = block?.querySelectorAll<HTMLElement>('.xml-name')[2];
  if (!block || !verb) return;
  const fault = block.querySelector<HTMLElement>('.under-error');
  const isFaultInSight =
    !fault || (fault.offsetTop >= verb.offsetTop && fault.offsetTop - verb.offsetTop < block.clientHeight / 2);
  block.scrollTop = isFaultInSight ? verb.offsetTop - 2 : fault.offsetTop - block.clientHeight / 2;
}
