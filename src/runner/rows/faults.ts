import { countOf, listOf, quote } from '../../text/phrases';
import { MAX_DIAGNOSTICS } from '../../xml/limits';
import type { Level } from './cells';
import type { RowFault } from './sheet';

const MOST_WARNINGS_ALIKE = 10;

/** Counts every fault, and keeps as many as anyone would read. */
export class Faults {
  readonly counts: Record<Level, number> = { obstacle: 0, error: 0, doubt: 0, warning: 0 };
  readonly kept: RowFault[] = [];
  private readonly alike = new Map<string, number>();

  constructor(private readonly file: string) {}

  add(fault: RowFault): void {
    const { level, code, row, columns, place } = fault;
    const kind = JSON.stringify([level, code, columns, place, row === undefined && fault.message]);
    const before = this.alike.get(kind) ?? 0;
    if (row === undefined && before > 0) return;
    this.alike.set(kind, before + 1);
    this.counts[level]++;
    if (before < (isWarning(fault) ? MOST_WARNINGS_ALIKE : MAX_DIAGNOSTICS)) this.kept.push(fault);
  }

  /** Errors first. */
  get lines(): string[] {
    const left = Object.values(this.counts).reduce((sum, count) => sum + count) - this.kept.length;
    const inOrder = [...this.kept].sort((a, b) => Number(isWarning(a)) - Number(isWarning(b)));
    return [
      ...inOrder.map((fault) => this.describe(fault)),
      ...(left > 0 ? [`… and ${countOf(left, 'more', 'more')} like these.`] : []),
    ];
  }

  private describe(fault: RowFault): string {
    const { row, columns = [], place, message, code } = fault;
    const cells = columns[0] && `${columns[1] ? 'columns' : 'column'} ${listOf(columns.map(quote), 'and')}`;
    const where =
      row === undefined ? (place ?? this.file) : [this.file, `row ${row}`, cells].filter(Boolean).join(', ');
    return `${where}: ${isWarning(fault) ? 'warning' : 'error'}: ${message} [${code}]`;
  }
}

function isWarning({ level }: RowFault): boolean {
  return level === 'doubt' || level === 'warning';
}
