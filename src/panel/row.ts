import { element, having, icon } from './dom';
import type { Row } from './protocol';

const ICONS = { ok: 'pass', failed: 'error', unanswered: 'warning', pending: 'watch' };

export function rowView(row: Row): HTMLElement {
  const isQuiet = row.origin !== 'user' && row.status === 'ok';
  const outcome = `${row.code ?? ''} ${row.meaning}`.trim();
  const spoken = [row.label, outcome, `${row.isProduction ? 'production ' : ''}${row.where}`, timeOf(row)].join(', ');
  const view = element(
    'div',
    `row ${row.status}${isQuiet ? ' quiet' : ''}${row.isProduction ? ' in-production' : ''}`,
    icon(isQuiet ? 'circle-small' : ICONS[row.status]),
    element('span', 'label', row.label),
    element('span', 'code', String(row.code ?? '')),
    element('span', 'meaning', isQuiet ? '' : row.isExpected ? `As expected: ${row.meaning}` : row.meaning),
    row.isProduction && element('span', 'production', 'PROD'),
    element('span', 'where', row.where),
    element('span', 'bytes', bytesOf(row)),
    element('span', 'time', timeOf(row)),
  );
  return having(view, { id: `row-${row.id}`, role: 'option', 'aria-label': spoken, title: spoken });
}

export function statusIcon({ status }: Row): HTMLElement {
  return icon(ICONS[status]);
}

/** With its date, unless that is today's. */
export function timeOf({ time }: Row): string {
  if (typeof time === 'string') return time;
  const date = new Date(time);
  const clock = date.toTimeString().slice(0, 8);
  const isToday = date.toDateString() === new Date().toDateString();
  return isToday ? clock : `${date.toLocaleDateString('en', { month: 'short', day: 'numeric' })} ${clock}`;
}

export function bytesOf({ bytesSent, bytesReceived }: Row): string {
  return [bytesSent && `↑ ${sizeOf(bytesSent)}`, bytesReceived && `↓ ${sizeOf(bytesReceived)}`]
    .filter(Boolean)
    .join(' ');
}

function sizeOf(bytes: number): string {
  if (bytes < 1e3) return `${bytes} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
