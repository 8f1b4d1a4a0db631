import type { Checker } from '../../../language/checking/checker';
import { describeEffect } from '../../../runner/change';
import { wasSent } from '../../../runner/outcome';
import type { PlannedFrame } from '../../../runner/plan';
import { gistOfOutcome, type ResultTable } from '../../../runner/rows/results';
import { csvLine } from '../../../text/csv';
import { visible } from '../../../text/phrases';
import type { Format } from './format';

/** Without rows, a line a frame. */
export function csvFormat(checker: Checker): Format {
  const about = ({ source, line, effect }: PlannedFrame): string[] => [source.file, String(line), effect.label];
  return {
    opening: lineOf(['file', 'line', 'command', 'status', 'code', 'summary']),
    outcome(outcome) {
      const { code = '', summary } = gistOfOutcome(outcome, checker);
      const status = outcome.ok ? 'done' : outcome.exchange ? 'failed' : wasSent(outcome) ? 'unknown' : 'not sent';
      return lineOf([...about(outcome.planned), status, String(code), summary]);
    },
    preview: (planned, note) => lineOf([...about(planned), 'not sent', '', note ?? describeEffect(planned)]),
    closing: () => '',
  };
}

export function rowsCsvFormat(table: ResultTable): Format {
  const effects: string[] = [];
  return {
    opening: lineOf(table.columns),
    outcome: () => '',
    preview: (planned) => (effects.push(describeEffect(planned)), ''),
    row: (result) => lineOf(table.cellsOf(result, effects[0] ? { summary: effects.splice(0).join('; ') } : undefined)),
    closing: () => '',
  };
}

function lineOf(cells: readonly string[]): string {
  return csvLine(cells.map(visible));
}
