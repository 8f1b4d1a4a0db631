import type { Plan, PlannedFrame } from '../../runner/plan';

const CLEAR_LINE = '\r\x1b[K';

/** Which frame is under way, on one line of a terminal. A log or a pipe gets nothing. */
export class ProgressLine {
  private readonly numbers: ReadonlyMap<string, number>;

  constructor({ frames }: Plan) {
    this.numbers = new Map(process.stderr.isTTY ? frames.map((planned, index) => [keyOf(planned), index + 1]) : []);
  }

  /** The cursor is left at the start of the line, where a password prompt can write over it. */
  show(planned: PlannedFrame): void {
    if (this.numbers.size === 0) return;
    const line = `[${this.numbers.get(keyOf(planned))}/${this.numbers.size}] ${planned.effect.label}`;
    process.stderr.write(`${CLEAR_LINE}${line.slice(0, (process.stderr.columns || 80) - 1)}\r`);
  }

  clear(): void {
    if (this.numbers.size > 0) process.stderr.write(CLEAR_LINE);
  }
}

function keyOf({ source, frame }: PlannedFrame): string {
  return `${frame.start} ${source.file}`;
}
