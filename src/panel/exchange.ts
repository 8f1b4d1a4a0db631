import { withoutLabel, type Explanation, type Section } from '../epp/explanation';
import { countOf } from '../text/phrases';
import { button, element, fill, having, icon, iconButton, wordedButton, type Child } from './dom';
import { highlighted } from './highlight';
import { post } from './host';
import { currentLayout, divider, rememberLayout } from './layout';
import { findingsView, notice } from './notices';
import { paged } from './pages';
import type { Action, Detail, FrameView, Side, Subject } from './protocol';
import { statusIcon, timeOf } from './row';
import { fieldView, sectionView } from './sections';
import { XPathBox } from './xpath';

/** The open exchange: its answer, with the request folded beneath it. */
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
    const scrolled = isSame ? (this.view.querySelector('.answer')?.scrollTop ?? 0) : 0;
    const answer = element('div', 'answer', this.response(detail), this.connection(detail));
    fill(this.view, [this.header(detail), answer, ...this.request(detail)]);
    answer.scrollTop = scrolled;
    this.view.ariaBusy = 'false';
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
      element('div', 'bar', having(element('h1', '', row.label), { title: row.label }), tools),
      secrets === 'gone' && element('p', 'note', 'Its secrets were not stored, so they cannot be revealed.'),
    );
  }

  /** It unfolds by itself if something in it is at fault. */
  private request({ request }: Detail): Child[] {
    if (!request) return [];
    const hasFault = request.findings.some(({ severity }) => severity === 'error');
    const body = element('div', 'request-body', ...findingsView(request.findings), ...xmlView(request, 'Request XML'));
    const handle = divider('Height of the request', 'requestHeight', () => body, -1);
    const fold = (isOpen: boolean): void => {
      body.hidden = handle.hidden = !isOpen;
      toggle.ariaExpanded = String(isOpen);
      if (isOpen && !hasFault) requestAnimationFrame(() => scrollToSubstance(body));
    };
    const toggle = button(
      'fold',
      () => (rememberLayout({ isRequestOpen: !!body.hidden }), fold(!!body.hidden)),
      icon('chevron-right'),
      'Request',
    );
    fold(currentLayout().isRequestOpen ?? hasFault);
    const count = request.findings.length > 0 && element('span', 'note', countOf(request.findings.length, 'finding'));
    const bar = element(
      'div',
      'bar',
      element('h2', '', toggle),
      count,
      element('span', 'tools', ...this.tools('request')),
    );
    return [handle, having(element('section', 'request', bar, body), { 'aria-label': 'Request' })];
  }

  private response({ row, response, explanation, failure, warnings, checks }: Detail): HTMLElement {
    const headline = explanation ? withoutLabel(explanation.summary, row.label) : row.meaning;
    const outcome = element(
      'p',
      `outcome ${row.status}`,
      statusIcon(row),
      element(
        'span',
        '',
        row.code !== undefined && element('b', '', `${row.code} `),
        headline,
        row.isExpected && ' (as expected)',
      ),
    );
    const facts = element(
      'span',
      'note',
      [row.where, timeOf(row), row.ms !== undefined && row.bytesSent > 0 && `${row.ms} ms`].filter(Boolean).join(' · '),
    );
    const said = [...new Set([...warnings, ...(explanation?.warnings ?? [])])];
    const findings = response?.findings.filter(({ message }) => !said.some((text) => text.includes(message))) ?? [];
    const body = element('div', '');
    const tools = response && this.responseTools(body, response, explanation);
    const view = element(
      'section',
      'response',
      outcome,
      failure && notice('error', failure),
      ...checks.map(({ ok, text }) => notice(ok ? 'ok' : 'error', text)),
      ...said.map((text) => notice('warning', text)),
      element('div', 'bar', facts, tools),
      response && this.xpath.view,
      body,
      ...findingsView(findings),
    );
    return having(view, { 'aria-label': 'Response' });
  }

  private responseTools(body: HTMLElement, response: FrameView, explanation?: Explanation): HTMLElement {
    const choose = (isRaw: boolean): void => {
      this.isRaw = isRaw;
      plain.ariaPressed = String(!isRaw);
      raw.ariaPressed = String(isRaw);
      fill(body, isRaw || !explanation ? xmlView(response, 'Response XML') : this.explained(explanation));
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
    return element(
      'span',
      'tools',
      explanation && plain,
      explanation && raw,
      xpath,
      compare,
      ...this.tools('response'),
    );
  }

  private explained({ meaning, advice, nextSteps, sections }: Explanation): Child[] {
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
      return sections[section] && sectionView(withoutVerdict(sections[section], meaning), exportCsv);
    });
    return [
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

/** The headline has given the code and what it means. */
function withoutVerdict(section: Section, meaning: string | undefined): Section {
  if (section.kind !== 'fields') return section;
  return {
    ...section,
    fields: section.fields.filter(({ label, note }) => label !== 'Result code' || note !== `${meaning}.`),
  };
}

/** A request's box is short, and its first lines are only the envelope. */
function scrollToSubstance(body: HTMLElement): void {
  const verb = body.querySelectorAll<HTMLElement>('.xml-name')[2];
  if (verb) body.scrollTop += verb.getBoundingClientRect().top - body.getBoundingClientRect().top - 2;
}
