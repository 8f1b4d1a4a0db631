import { withoutLabel } from '../../epp/explanation';
import type { Checker } from '../../language/checking/checker';
import { maskSecrets } from '../../secrets/masking';
import { describeEarlier } from '../journal/resumption';
import { fateOf, wasSent, type Outcome } from '../outcome';
import type { RunReport } from '../run';
import { storyOf } from '../story';
import type { PlannedRow } from './job';
import type { Row, Sheet } from './sheet';

export type RowStatus = 'done' | 'failed' | 'unknown' | 'done before' | 'not sent';

export interface RowResult extends Partial<PlannedRow> {
  readonly row: Row;
  readonly status: RowStatus;
  /** Absent if nothing of it was tried in this run. */
  readonly report?: RunReport;
}

export function statusAfter({ ok, outcomes }: RunReport): RowStatus {
  const last = outcomes.at(-1);
  if (ok) return 'done';
  if (last && fateOf(last) === 'unknown') return 'unknown';
  return outcomes.some(wasSent) || last?.error?.kind === 'held-back' || !last ? 'failed' : 'not sent';
}

/** The result code that stands for a row, and what it means: of what failed, or else of the last change. */
export function gistOf({ report, past, plan }: RowResult, checker: Checker): { code?: number; summary: string } {
  const earlier = past?.state === 'open' ? undefined : past?.earlier;
  if (earlier) return { code: earlier.ended?.code, summary: describeEarlier(earlier) };
  const { ok, outcomes = [] } = report ?? {};
  const outcome = (ok && outcomes.findLast(({ planned }) => planned.effect.isChange)) || outcomes.at(-1);
  if (outcome) return gistOfOutcome(outcome, checker);
  return { summary: (report && plan && [...plan.obstacles, ...plan.errors][0]?.message) ?? '' };
}

export function gistOfOutcome(outcome: Outcome, checker: Checker): { code?: number; summary: string } {
  const { code, summary, cause, label } = storyOf(outcome, checker, { isBrief: true });
  const isRefusal = outcome.exchange?.result.ok === false;
  return { code, summary: (!isRefusal && cause) || withoutLabel(summary, label) };
}

/** The results of a run as a table, the same in the panel and in CSV. */
export class ResultTable {
  readonly columns: readonly string[];

  constructor(
    private readonly sheet: Sheet,
    private readonly checker: Checker,
    private readonly reveal = false,
  ) {
    const own = ['row', 'status', 'code', 'summary'];
    const apart = (name: string): string => (own.includes(name.toLowerCase()) ? `${name} (value)` : name);
    const given = sheet.layout.columns.map(({ variable }) => apart(variable));
    this.columns = ['row', ...given, ...own.slice(1), ...[...sheet.template.captures].map(apart)];
  }

  cellsOf(result: RowResult, gist = gistOf(result, this.checker)): string[] {
    const { sheet, reveal } = this;
    const { row, status, plan } = result;
    const given = sheet.layout.columns.map((column) =>
      reveal ? (row.values[column.variable] ?? '') : sheet.shown(row, column),
    );
    const captured = [...sheet.template.captures].map((name) => {
      const memory = plan?.frames.findLast(({ source }) => source.memory.captured.has(name))?.source.memory;
      const value = memory?.captured.get(name) ?? '';
      return reveal || !memory ? value : maskSecrets(memory.concealer.words(value));
    });
    return [String(row.number), ...given, status, String(gist.code ?? ''), gist.summary, ...captured];
  }
}
