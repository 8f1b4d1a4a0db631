import { effectOf } from '../../epp/effects';
import { parseXml } from '../../xml/parse';
import { changeOf } from '../change';
import { wireLeavingOpen } from '../open-variables';
import type { Plan, PlannedFrame } from '../plan';
import { keyOf } from './identity';
import type { SendingLine, StoredLine } from './lines';
import { journalLines, linesBetween } from './reading';
import { changesIn, isRepeatable, isUnknown, Resumption, verifyDestinations, type EarlierChange } from './resumption';

/** What earlier runs have made of a row. */
export interface RowPast {
  readonly state: 'done' | 'unknown' | 'open';
  /** The change that stands for a row that is not open. */
  readonly earlier?: EarlierChange;
  /** For an open row of which a part is done. */
  readonly resumption?: Resumption;
  /** The label of a change that a row since altered or removed has made, and that this row would make too. */
  readonly doneOtherwise?: string;
}

/** Where changes stand in the journal: a start and an end in bytes for each. */
type Places = number[];

/** A journal, indexed by row. It holds only places in the file, so that a long one takes little memory. */
export class RowHistory {
  lastChange = 0;
  /** Changes with an unknown outcome whose row is no longer in the sheet. */
  readonly strays: EarlierChange[] = [];
  private readonly byRow = new Map<string, Places>();
  /** By their keys, the changes of rows that are no longer there. A corrected row may have begun as one of those. */
  private readonly orphans = new Map<string, Places>();
  private readonly orphanLabels = new Set<string>();
  private readonly destinations = new Map<string, SendingLine>();

  private constructor(private readonly file: string) {}

  /** Throws a `JournalError`. */
  static async read(file: string, rows: AsyncIterable<{ key: string }>): Promise<RowHistory> {
    const history = new RowHistory(file);
    const left = history.index();
    for await (const { key } of rows) {
      const places = left.get(key);
      if (places) history.byRow.set(key, places);
      left.delete(key);
    }
    for (const places of left.values()) history.adopt(places);
    return history;
  }

  /** For one pass over the rows, in their order. It throws a `JournalError` if they go elsewhere than before. */
  reader(): (rowKey: string, plan: Plan) => RowPast {
    const taken = new Map<string, number>();
    const takeOrphan = (planned: PlannedFrame): Places => {
      const key = keyOf(planned);
      const at = taken.get(key) ?? 0;
      const places = this.orphans.get(key)?.slice(at, at + 2) ?? [];
      if (places.length > 0) taken.set(key, at + 2);
      return places;
    };
    return (rowKey, plan) => {
      verifyDestinations(plan.frames, [...this.destinations.values()]);
      const changes = plan.frames.filter(changeOf);
      const own = this.linesAt(this.byRow.get(rowKey) ?? []);
      const unmatched =
        this.orphans.size === 0
          ? []
          : changes.filter((planned) => !own.some((line) => line.event === 'sending' && line.key === keyOf(planned)));
      const lines = [...own, ...this.linesAt(unmatched.filter(namesItsObject).flatMap(takeOrphan))];
      return this.pastOf(plan, changes, lines);
    };
  }

  private pastOf(plan: Plan, changes: readonly PlannedFrame[], lines: readonly StoredLine[]): RowPast {
    const made = changesIn(lines);
    // A label without a name, such as that of a new contact at Ficora, fits every row.
    const labels = changes.map(({ effect }) => effect.label).filter((label) => label.includes(' '));
    const unknown = made.find(isUnknown) ?? this.strays.find(({ label }) => labels.includes(label));
    if (unknown) return { state: 'unknown', earlier: unknown };
    const resumption = made[0] && new Resumption(plan, lines);
    const open = changes.filter((planned) => planned.mostTimes > 1 || !resumption?.earlierOf(planned));
    if (resumption && open.length === 0) return { state: 'done', earlier: made.at(-1) };
    const again = open.map(({ effect }) => effect.label).filter((label) => labels.includes(label));
    return {
      state: 'open',
      resumption,
      doneOtherwise: made[0] ? undefined : again.find((label) => this.orphanLabels.has(label)),
    };
  }

  /** Changes are made one at a time, so each one's result follows its `sending`. */
  private index(): Map<string, Places> {
    const byRow = new Map<string, Places>();
    let latest: { places: Places; change: number } | undefined;
    for (const { line, start, end } of journalLines(this.file)) {
      if (line.event === 'sending') {
        const places = [...(byRow.get(line.rowKey ?? '') ?? []), start, end];
        byRow.set(line.rowKey ?? '', places);
        latest = { places, change: line.change };
        this.lastChange = Math.max(this.lastChange, line.change);
        this.destinations.set(`${line.profile} ${line.url}`, line);
      } else if ('change' in line && line.change === latest?.change) {
        if (isRepeatable(line)) latest.places.length -= 2;
        else latest.places[latest.places.length - 1] = end;
        latest = undefined;
      }
    }
    return byRow;
  }

  private adopt(places: Places): void {
    for (let at = 0; at < places.length; at += 2) {
      const place = places.slice(at, at + 2);
      const [change] = changesIn(this.linesAt(place));
      if (!change) continue;
      this.orphans.set(change.key, [...(this.orphans.get(change.key) ?? []), ...place]);
      if (isUnknown(change)) this.strays.push(change);
      else this.orphanLabels.add(change.label);
    }
  }

  private linesAt(places: Places): StoredLine[] {
    return places.flatMap((start, at) =>
      at % 2 ? [] : [...linesBetween(this.file, start, places[at + 1] ?? start)].map(({ line }) => line),
    );
  }
}

/** Where the object is captured, the changes of all rows have the same key, and only the row tells them apart. */
function namesItsObject({ frame, open, target }: PlannedFrame): boolean {
  return !effectOf(parseXml(wireLeavingOpen(frame, open.betweenRuns)), target.dialect).label.includes('{{');
}
