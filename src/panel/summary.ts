import { SUMMARY_TITLES, totalsOf, type Stretch, type Tally } from '../explain/log/summary';
import { countOf } from '../text/phrases';
import { button, element, having } from './dom';
import type { Summary } from './protocol';

type Select = (id: string) => void;

/** At the top of a log's panel. Each count and each bar leads to an example. */
export function summaryView(summary: Summary, select: Select): HTMLElement {
  const tables = Object.entries(SUMMARY_TITLES).map(([key, title]) => {
    const tallies = summary[key as keyof typeof SUMMARY_TITLES];
    return (
      tallies.length > 0 &&
      element('div', 'tallies', element('h2', '', title), ...tallies.map((tally) => tallyView(tally, select)))
    );
  });
  const body = element(
    'div',
    'summary-body',
    summary.note && element('p', 'note', summary.note),
    plotOf(summary.stretches, select),
    element('div', 'tables', ...tables),
  );
  return having(element('details', 'log-summary', element('summary', '', totalsOf(summary)), body), { open: '' });
}

function tallyView({ label, count, example }: Tally<string>, select: Select): HTMLElement {
  return having(
    button('tally', () => select(example), element('b', '', count.toLocaleString('en-US')), element('span', '', label)),
    { title: label },
  );
}

/** A bar is a stretch of the log: as high as its slowest answer, with a red foot if anything in it failed. */
function plotOf(stretches: readonly Stretch<string>[], select: Select): HTMLElement {
  const most = Math.max(...stretches.map(({ slowestMs }) => slowestMs));
  const timeOf = (at: number | undefined): string => (at === undefined ? '' : new Date(at).toLocaleString());
  const bars = stretches.map(({ at, count, failures, slowestMs, example }) => {
    const bar = element('span', '');
    bar.style.height = `${most > 0 ? (100 * slowestMs) / most : 0}%`;
    const label = [timeOf(at), countOf(count, 'exchange'), `${failures} failed`, most > 0 && `slowest ${slowestMs} ms`]
      .filter(Boolean)
      .join(', ');
    return having(
      button(failures > 0 ? 'stretch failing' : 'stretch', () => select(example), bar),
      { title: label, 'aria-label': label, tabindex: -1 },
    );
  });
  const scale =
    most > 0
      ? `Slowest answer, up to ${most.toLocaleString('en-US')} ms; failures in red`
      : 'The log tells no answer times; failures in red';
  const axis = [timeOf(stretches[0]?.at), scale, timeOf(stretches.at(-1)?.at)].map((text) => element('span', '', text));
  return element('div', '', element('div', 'plot', ...bars), element('div', 'axis', ...axis));
}
