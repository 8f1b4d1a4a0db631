import { countOf } from '../text/phrases';
import { element, having, icon, type Child } from './dom';
import type { FrameFinding } from './protocol';

const ICONS = { ok: 'pass', error: 'error', warning: 'warning', info: 'info', hint: 'info', advice: 'lightbulb' };
const MOST_UNFOLDED = 3;

export function notice(kind: keyof typeof ICONS, text: string, aside?: string): HTMLElement {
  const mark = having(icon(ICONS[kind]), { role: 'img', 'aria-label': kind, 'aria-hidden': 'false' });
  return element(
    'p',
    `notice ${kind}`,
    mark,
    element('span', '', ...prose(text), aside && element('span', 'note', aside)),
  );
}

export function findingsView(findings: readonly FrameFinding[]): Child[] {
  const views = findings.map(({ severity, message, line, code }) =>
    notice(severity, message, `line ${line} · ${code}`),
  );
  const rest = views.splice(MOST_UNFOLDED);
  const summary = element('summary', '', countOf(rest.length, 'more finding'));
  return [...views, rest.length > 0 && element('details', '', summary, ...rest)];
}

/** Messages put names and values in backticks. */
export function prose(text: string): Child[] {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? element('code', '', part) : part));
}
