import type { Plan, PlannedFrame } from '../../runner/plan';
import { StatusLine } from '../status-line';

/** Which frame is under way, on one line of a terminal. */
export class ProgressLine {
  private readonly numbers: ReadonlyMap<string, number>;
  private readonly line = new StatusLine();

  constructor({ frames }: Plan) {
    this.numbers = new Map(frames.map((planned, index) => [keyOf(planned), index + 1]));
  }

  show(planned: PlannedFrame): void {
    this.line.show(`[${this.numbers.get(keyOf(planned))}/${this.numbers.size}] ${planned.effect.label}`);
  }

  clear(): void {
    this.line.clear();
  }
}

function keyOf({ source, frame }: PlannedFrame): string {
  return `${frame.start} ${source.file}`;
}
