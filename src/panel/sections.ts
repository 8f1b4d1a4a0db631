import type { DiffSection, Field, FieldsSection, Section, TableSection } from '../epp/explanation';
import { button, element, having, icon, wordedButton, type Child } from './dom';
import { prose } from './notices';
import { paged } from './pages';
import { sortedOrder } from './sorting';

type ExportCsv = (order: readonly number[]) => void;

export function sectionView(section: Section, exportCsv: ExportCsv): HTMLElement {
  if (section.kind === 'table') return tableView(section, exportCsv);
  return section.kind === 'diff' ? diffView(section) : fieldsView(section);
}

export function fieldView({ label, value, note }: Field): HTMLElement {
  return element(
    'div',
    'field',
    element('dt', '', label),
    element('dd', '', value, note && element('span', 'note', ...prose(note))),
  );
}

function framed({ title, note }: Section, body: HTMLElement, ...tools: Child[]): HTMLElement {
  const heading = element('div', 'bar', element('h3', '', title), element('span', 'tools', ...tools));
  return element('div', 'section', heading, note && element('p', 'note', note), body);
}

function fieldsView(section: FieldsSection): HTMLElement {
  const { fields } = section;
  const list = element('dl', 'fields');
  const { controls } = paged(list, fields.length, (index) => fields[index] && fieldView(fields[index]));
  return framed(section, list, controls);
}

function tableView(section: TableSection, exportCsv: ExportCsv): HTMLElement {
  const { title, columns, rows } = section;
  let order = [...rows.keys()];
  const body = element('tbody', '');
  const pages = paged(body, rows.length, (index) =>
    element('tr', '', ...(rows[order[index] ?? 0] ?? []).map((cell) => element('td', '', cell))),
  );
  const sortBy = (column: number): void => {
    const direction = headings[column]?.ariaSort === 'ascending' ? 'descending' : 'ascending';
    headings.forEach((heading, index) => (heading.ariaSort = index === column ? direction : null));
    order = sortedOrder(rows, column, direction === 'descending');
    pages.restart();
  };
  const headings = columns.map((name, column) =>
    headingOf(button('sort', () => sortBy(column), name, icon('arrow-up'))),
  );
  const csv = wordedButton('export', 'CSV', `Export ${title} as CSV`, () => exportCsv(order));
  return framed(section, scrolling(title, headings, body), pages.controls, csv);
}

function diffView(section: DiffSection): HTMLElement {
  const body = element('tbody', '');
  const { controls } = paged(body, section.lines.length, (index) => {
    const { label, before, after } = section.lines[index] ?? {};
    const isChanged = before !== after;
    const cell = (tag: 'del' | 'ins', value: string | undefined): HTMLElement =>
      element('td', '', isChanged && value !== undefined ? element(tag, '', value) : value);
    const name = having(element('th', '', label), { scope: 'row' });
    return element('tr', isChanged ? 'changed' : 'quiet', name, cell('del', before), cell('ins', after));
  });
  return framed(section, scrolling(section.title, ['Field', 'Before', 'After'].map(headingOf), body), controls);
}

function headingOf(content: Child): HTMLElement {
  return having(element('th', '', content), { scope: 'col' });
}

function scrolling(title: string, headings: readonly HTMLElement[], body: HTMLElement): HTMLElement {
  const table = element('table', '', element('thead', '', element('tr', '', ...headings)), body);
  return element('div', 'scrolling', having(table, { 'aria-label': title }));
}
