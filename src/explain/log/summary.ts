import { countOf } from '../../text/phrases';

/** One exchange, as the summary counts it. `example` is asked for only if it is kept. */
export interface Counted<Example> {
  readonly command?: string;
  /** "2302 The object already exists" */
  readonly result: string;
  readonly isFailure: boolean;
  readonly at?: number;
  readonly ms?: number;
  readonly findings: readonly string[];
  example(): Example;
}

export interface Tally<Example> {
  readonly label: string;
  readonly count: number;
  readonly example: Example;
}

/** A stretch of the log, for a plot. Its example is its first failure, or else its slowest answer. */
export interface Stretch<Example> {
  readonly at?: number;
  readonly count: number;
  readonly failures: number;
  readonly slowestMs: number;
  readonly example: Example;
}

export interface LogSummary<Example> {
  readonly exchanges: number;
  readonly failures: number;
  readonly commands: readonly Tally<Example>[];
  readonly results: readonly Tally<Example>[];
  /** Here `count` is milliseconds. */
  readonly slowest: readonly Tally<Example>[];
  readonly findings: readonly Tally<Example>[];
  readonly stretches: readonly Stretch<Example>[];
}

const MOST = { kinds: 200, slowest: 5, stretches: 120 };

/** Sums a log up as it goes by, in memory that does not grow with it. */
export class Summing<Example> {
  private readonly tallies = { commands: new Map(), results: new Map(), findings: new Map() } as Record<
    'commands' | 'results' | 'findings',
    Map<string, Tally<Example>>
  >;
  private slowest: Tally<Example>[] = [];
  private stretches: Stretch<Example>[] = [];
  private stretchLength = 1;

  add({ command, result, isFailure, at, ms = 0, findings, example }: Counted<Example>): void {
    if (command) this.count('commands', command, example);
    this.count('results', result, example);
    for (const finding of new Set(findings)) this.count('findings', finding, example);
    if (ms > (this.slowest[MOST.slowest - 1]?.count ?? 0)) {
      const slow = { label: command ?? result, count: ms, example: example() };
      this.slowest = byCount([...this.slowest, slow]).slice(0, MOST.slowest);
    }
    this.extend({ at, count: 1, failures: Number(isFailure), slowestMs: ms }, example);
  }

  count(table: keyof Summing<Example>['tallies'], given: string, example: () => Example): void {
    const tallies = this.tallies[table];
    const label = tallies.has(given) || tallies.size < MOST.kinds ? given : 'others';
    const known = tallies.get(label);
    tallies.set(label, known ? { ...known, count: known.count + 1 } : { label, count: 1, example: example() });
  }

  get summary(): LogSummary<Example> {
    const { tallies, slowest, stretches } = this;
    const sum = (key: 'count' | 'failures'): number => stretches.reduce((total, stretch) => total + stretch[key], 0);
    const [commands = [], results = [], findings = []] = Object.values(tallies).map((table) =>
      byCount([...table.values()]),
    );
    return { exchanges: sum('count'), failures: sum('failures'), commands, results, slowest, findings, stretches };
  }

  private extend(next: Omit<Stretch<Example>, 'example'>, example: () => Example): void {
    const last = this.stretches.at(-1);
    if (last && last.count < this.stretchLength) return void this.stretches.splice(-1, 1, joined(last, next, example));
    if (this.stretches.push({ ...next, example: example() }) <= MOST.stretches) return;
    this.stretchLength *= 2;
    this.stretches = this.stretches.flatMap((stretch, index, all) => {
      const second = all[index + 1];
      return index % 2 ? [] : second ? joined(stretch, second, () => second.example) : stretch;
    });
  }
}

function joined<Example>(
  first: Stretch<Example>,
  second: Omit<Stretch<Example>, 'example'>,
  example: () => Example,
): Stretch<Example> {
  const isMoreTelling = first.failures === 0 && (second.failures > 0 || second.slowestMs > first.slowestMs);
  return {
    at: first.at ?? second.at,
    count: first.count + second.count,
    failures: first.failures + second.failures,
    slowestMs: Math.max(first.slowestMs, second.slowestMs),
    example: isMoreTelling ? example() : first.example,
  };
}

function byCount<Example>(tallies: Tally<Example>[]): Tally<Example>[] {
  return tallies.sort((a, b) => b.count - a.count);
}

export const SUMMARY_TITLES = {
  commands: 'Commands',
  results: 'Results',
  slowest: 'Slowest answers, in ms',
  findings: 'Findings',
} as const;

export function totalsOf({ exchanges, failures }: LogSummary<unknown>): string {
  return `${countOf(exchanges, 'exchange')}, of which ${failures.toLocaleString('en-US')} failed or got no answer`;
}
