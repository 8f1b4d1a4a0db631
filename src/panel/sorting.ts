const collator = new Intl.Collator('en', { numeric: true });
const NUMBER = /^[-+]?\d+(?:\.\d+)?$/;

/** The indexes of the rows, by one column: as amounts if every cell is one, else as text with its numbers in order. */
export function sortedOrder(rows: readonly (readonly string[])[], column: number, isDescending: boolean): number[] {
  const cells = rows.map((row) => row[column] ?? '');
  const isNumeric = cells.every((cell) => cell === '' || NUMBER.test(cell));
  const compare = (a = '', b = ''): number => (isNumeric && a && b ? Number(a) - Number(b) : collator.compare(a, b));
  return [...cells.keys()].sort((a, b) => compare(cells[a], cells[b]) * (isDescending ? -1 : 1));
}
