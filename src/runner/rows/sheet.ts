import { MASK, maskSecrets } from '../../secrets/masking';
import { digestOf } from '../../text/digest';
import { countOf, quote } from '../../text/phrases';
import { asDate, cleaned, damageIn, orderShownBy, type CellFault, type DateOrder, type Level } from './cells';
import { folded, isBlank, layoutOf, type Column, type Layout } from './layout';
import { recordsOf, RowsError, type CsvRecord, type RowsFile } from './records';
import type { Template } from './template';

export interface RowFault {
  readonly level: Level;
  readonly code: string;
  readonly message: string;
  /** Absent for one that is the same in every row. */
  readonly row?: number;
  readonly columns?: readonly string[];
  /** Where in the files that are run. */
  readonly place?: string;
}

export interface Row {
  readonly number: number;
  /** By variable. */
  readonly values: Readonly<Record<string, string>>;
  /** A stored format: the journal knows a row by it. It leaves out secrets, and columns that no frame uses. */
  readonly key: string;
  /** The earlier row that has the same values. */
  readonly twin?: number;
  readonly faults: readonly RowFault[];
}

const KEY_LENGTH = 24;

/** The rows of a file, as the variables of a template. They are read afresh each time, so none is held. */
export class Sheet {
  count = 0;
  private readonly orders = new Map<string, DateOrder | undefined>();
  private repeated = new Set<number>();

  private constructor(
    readonly file: RowsFile,
    readonly template: Template,
    readonly layout: Layout,
  ) {}

  /** Throws a `RowsError`. */
  static async open(file: RowsFile, template: Template, dates?: DateOrder): Promise<Sheet> {
    const sheet = new Sheet(file, template, await layoutOf(file, template));
    await sheet.settleDates(dates);
    await sheet.findRepeats();
    if (sheet.count === 0) throw new RowsError(`${file.name} has no row with a value.`);
    return sheet;
  }

  async *rows(): AsyncGenerator<Row> {
    const met = new Map<string, { first: number; times: number }>();
    for await (const record of this.records()) {
      const row = this.rowOf(record);
      const earlier = met.get(row.key);
      if (earlier) yield { ...row, key: `${row.key}-${++earlier.times}`, twin: earlier.first };
      else {
        if (this.repeated.has(shortened(row.key))) met.set(row.key, { first: row.number, times: 1 });
        yield row;
      }
    }
  }

  shown({ values }: Row, { variable }: Column): string {
    const value = values[variable] ?? '';
    return value && this.template.isSecret(variable) ? MASK : maskSecrets(value);
  }

  /** Files that were joined repeat their header. */
  private async *records(): AsyncGenerator<CsvRecord> {
    const { delimiter, headEnd, header } = this.layout;
    const isHeader = ({ cells }: CsvRecord): boolean =>
      header.length > 1 && header.every((title, index) => folded(title) === folded(cells[index] ?? ''));
    for await (const record of recordsOf(this.file, delimiter))
      if (record.number > headEnd && !isBlank(record) && !isHeader(record)) yield record;
  }

  /** A spreadsheet writes a whole column alike, so one 13/02 tells how to read the others. */
  private async settleDates(given: DateOrder | undefined): Promise<void> {
    for (const { variable, index } of this.layout.columns.filter(({ variable }) => this.template.dates.has(variable))) {
      const shown = new Set<DateOrder | undefined>([given]);
      if (!given) for await (const { cells } of this.records()) shown.add(orderShownBy(cleaned(cells[index] ?? '')));
      shown.delete(undefined);
      this.orders.set(variable, shown.size === 1 ? [...shown][0] : undefined);
    }
  }

  /** Eight bytes a row, where a set of keys would take ten times that. */
  private async findRepeats(): Promise<void> {
    const keys: number[] = [];
    for await (const record of this.records()) keys.push(shortened(this.rowOf(record).key));
    this.count = keys.length;
    this.repeated = new Set(
      Float64Array.from(keys)
        .sort()
        .filter((key, index, sorted) => key === sorted[index - 1]),
    );
  }

  private rowOf({ number, cells }: CsvRecord): Row {
    const { columns, header } = this.layout;
    const faults: RowFault[] = [];
    const entries = columns.map((column) => {
      const { variable, title, index } = column;
      const written = cleaned(cells[index] ?? '');
      const read = this.orders.has(variable) ? asDate(written, this.orders.get(variable)) : written;
      const fault = typeof read === 'string' ? this.faultIn(read, variable) : read;
      const what = written && !this.template.isSecret(variable) ? quote(maskSecrets(written)) : 'The value';
      if (fault)
        faults.push({
          level: fault.level,
          code: fault.code,
          message: `${what} ${fault.predicate}`,
          row: number,
          columns: [title],
        });
      return [variable, typeof read === 'string' ? read : written] as const;
    });
    const width = header.length || (columns[0]?.index ?? 0) + 1;
    if (cells.slice(width).some((cell) => cell.trim() !== '')) {
      const message = `It has ${countOf(cells.length, 'cell')}, where ${width} belong. Put a value that holds the delimiter in quotes.`;
      faults.push({ level: 'obstacle', code: 'rows/width', message, row: number });
    }
    const open = entries.filter(([variable]) => !this.template.isSecret(variable)).sort(([a], [b]) => (a < b ? -1 : 1));
    return {
      number,
      values: Object.fromEntries(entries),
      key: digestOf(JSON.stringify(open).toLowerCase(), KEY_LENGTH),
      faults,
    };
  }

  private faultIn(value: string, variable: string): CellFault | undefined {
    if (value === '') {
      const clears = this.template.inUpdates.has(variable);
      return {
        level: clears ? 'doubt' : 'warning',
        code: 'rows/empty',
        predicate: `is empty${clears ? ', which in an update may clear what is there' : ''}.`,
      };
    }
    const damage = damageIn(value);
    return damage?.level === 'doubt' && this.template.isSecret(variable) ? undefined : damage;
  }
}

function shortened(key: string): number {
  return Number.parseInt(key.slice(0, 13), 16);
}
