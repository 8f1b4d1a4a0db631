import { align } from '../../schema/align';
import { startOf, statesAfter, type State } from '../../schema/automaton';
import { accepts, occurrenceOf, sameName, type Name, type Particle } from '../../schema/model';

/** A gap among an element's children, and what the content model allows in it. */
export class Gap {
  readonly states: readonly State[];
  private readonly after: readonly Name[];

  constructor(
    private readonly content: Particle | undefined,
    private readonly siblings: readonly Name[],
    private readonly index: number,
  ) {
    this.states = advance([startOf(content)], siblings.slice(0, index)).states;
    this.after = siblings.slice(index, index + SIBLINGS_LOOKED_AT);
  }

  /** Whether the siblings after the gap fit no worse with this element in it. */
  leavesRoomFor(name: Name): boolean {
    return advance(statesAfter(this.states, [name]), this.after).misfits <= advance(this.states, this.after).misfits;
  }

  /** Those of `names` that the parent cannot do without. */
  required<T extends Name>(names: readonly T[]): T[] {
    const missing = align(this.content, this.siblings).flatMap((repair) =>
      repair.kind === 'insert' && repair.index === this.index ? repair.alternatives : [],
    );
    const isShort = (name: Name): boolean =>
      occurrenceOf(this.content, name).min > this.siblings.filter((other) => sameName(other, name)).length;
    return names.filter((name) => isShort(name) || missing.some((term) => accepts(term, name)));
  }
}

const SIBLINGS_LOOKED_AT = 50;

/** A frame being written lacks things and has strays, so this steps over both. */
function advance(from: readonly State[], names: readonly Name[]): { states: readonly State[]; misfits: number } {
  let states = from;
  let misfits = 0;
  for (const name of names) {
    let next = statesAfter(states, [name]);
    if (next.length === 0) next = nearestAfter(states, name);
    if (next.length > 0) states = next;
    else misfits++;
  }
  return { states, misfits };
}

function nearestAfter(from: readonly State[], name: Name): State[] {
  const reachable = new Set(from);
  for (const state of reachable) {
    const next = statesAfter([state], [name]);
    if (next.length > 0) return next;
    for (const { to, isWorthInserting } of state.moves) if (isWorthInserting) reachable.add(to);
  }
  return [];
}
