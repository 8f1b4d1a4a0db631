import type { TableSection } from '../explanation';
import { withRemarksApart, type Entry } from './entries';

const MOST_COLUMNS = 40;

/** One row a record. Undefined if the records have too little in common for a table. */
export function tableOf(title: string, records: readonly (readonly Entry[])[]): TableSection | undefined {
  const cells = records.map((entries) => groupedBy(withRemarksApart(entries), ({ label }) => label));
  const isExplained = new Map<string, boolean>();
  for (const row of cells) {
    for (const [label, entries] of row) {
      isExplained.set(label, isExplained.get(label) === true || entries.some(needsExplaining));
    }
  }
  if (isExplained.size > MOST_COLUMNS) return undefined;
  const labels = [...isExplained];
  return {
    kind: 'table',
    title,
    columns: labels.flatMap(([label, explained]) =>
      explained ? [label, `${label.replace(/ \(.*/, '')}: meaning`] : [label],
    ),
    rows: cells.map((row) =>
      labels.flatMap(([label, explained]) => {
        const entries = row.get(label) ?? [];
        const values = entries.map(({ value }) => value).join(', ');
        return explained ? [values, entries.flatMap(({ note }) => note ?? []).join(' ')] : [values];
      }),
    ),
  };
}

function needsExplaining({ value, note }: Entry): boolean {
  return note !== undefined && !(/^(?:true|false)$/.test(value) && /^(?:Yes|No)$/.test(note));
}

export function groupedBy<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
