import { setImmediate as breathe } from 'node:timers/promises';
import type { Checker } from '../../language/checking/checker';
import type { RowHistory, RowPast } from '../journal/row-history';
import { planSend, type Plan } from '../plan';
import { ScriptMemory } from '../runtime-values';
import type { Row, Sheet } from './sheet';

export interface PlannedRow {
  readonly row: Row;
  readonly plan: Plan;
  /** What earlier runs have made of it. */
  readonly past?: RowPast;
}

const ROWS_A_BREATH = 50;

/** Files to be run once for each row of a sheet. */
export class Job {
  constructor(
    readonly sheet: Sheet,
    readonly checker: Checker,
    readonly history?: RowHistory,
  ) {}

  /** Each row with the way to plan it. A row that is not planned costs next to nothing. */
  async *rows(): AsyncGenerator<{ row: Row; planned: () => PlannedRow }> {
    const pastOf = this.history?.reader();
    let count = 0;
    for await (const row of this.sheet.rows()) {
      // So that a cancel gets through, and progress shows.
      if (++count % ROWS_A_BREATH === 0) await breathe();
      const planned = (): PlannedRow => {
        const plan = this.planOf(row);
        return { row, plan, past: plan.obstacles.length === 0 ? pastOf?.(row.key, plan) : undefined };
      };
      yield { row, planned };
    }
  }

  private planOf({ number, key, values }: Row): Plan {
    const { template } = this.sheet;
    const sources = template.sources.map((source) => {
      const memory = new ScriptMemory();
      for (const [name, value] of Object.entries(values)) if (template.isSecret(name)) memory.concealer.add(value);
      const settings = { ...source.settings, variables: { ...source.settings.variables, ...values } };
      return { ...source, settings, memory, row: { number, key } };
    });
    return planSend(sources, this.checker);
  }
}
