import { accepts, type Group, type Name, type Particle, type Term } from './model';

/** A point between two children in a content model. */
export interface State {
  readonly moves: readonly Move[];
  /** The parent may end here. */
  readonly isFinal: boolean;
}

export interface Move {
  readonly term: Term;
  readonly to: State;
  /** Supplying this term in place of one that is missing can help. Optional members of `all` cannot. */
  readonly isWorthInserting: boolean;
}

// Larger bounds are taken as unbounded here, and left to libxml2.
const MOST_UNROLLED = 128;
const starts = new WeakMap<Particle, State>();
const END: State = { moves: [], isFinal: true };

export function startOf(content: Particle | undefined): State {
  if (!content) return END;
  const start = starts.get(content) ?? (content.kind === 'all' ? anyOrder(content) : repeated(content, END));
  starts.set(content, start);
  return start;
}

/** The states after a run of children; none if the content model refuses them. */
export function statesAfter(from: readonly State[], names: readonly Name[]): State[] {
  return names.reduce<State[]>(
    (states, name) => [
      ...new Set(states.flatMap(({ moves }) => moves.filter(({ term }) => accepts(term, name)).map(({ to }) => to))),
    ],
    [...from],
  );
}

/** A state that offers what several others offer. It looks at them late, so that loops can be closed first. */
class Fork implements State {
  private reached: State | undefined;

  constructor(readonly branches: State[]) {}

  get moves(): readonly Move[] {
    return this.flattened().moves;
  }

  get isFinal(): boolean {
    return this.flattened().isFinal;
  }

  private flattened(): State {
    if (this.reached) return this.reached;
    const seen = new Set<State>();
    const leavesOf = (state: State): State[] => {
      if (seen.has(state)) return [];
      seen.add(state);
      return state instanceof Fork ? state.branches.flatMap(leavesOf) : [state];
    };
    const leaves = leavesOf(this);
    return (this.reached = {
      moves: leaves.flatMap(({ moves }) => moves),
      isFinal: leaves.some(({ isFinal }) => isFinal),
    });
  }
}

function repeated(particle: Particle, next: State): State {
  let state = next;
  if (particle.max > MOST_UNROLLED) {
    const loop = new Fork([]);
    loop.branches.push(once(particle, loop), next);
    state = loop;
  } else {
    for (let count = particle.min; count < particle.max; count++) state = new Fork([once(particle, state), next]);
  }
  for (let count = 0; count < Math.min(particle.min, MOST_UNROLLED); count++) state = once(particle, state);
  return state;
}

function once(particle: Particle, next: State): State {
  if (!('items' in particle)) return { moves: [{ term: particle, to: next, isWorthInserting: true }], isFinal: false };
  if (particle.kind === 'choice') return new Fork(particle.items.map((item) => repeated(item, next)));
  return particle.items.reduceRight((state, item) => repeated(item, state), next);
}

/** A state is the set of members still unused. There are too many to build ahead, so each is made when reached. */
function anyOrder(group: Group): State {
  const members = group.items.filter((item): item is Term => !('items' in item));
  const states = new Map<string, State>();
  const stateOf = (unused: readonly Term[]): State => {
    const key = unused.map((term) => members.indexOf(term)).join();
    const firstRequired = unused.find((term) => term.min > 0);
    let moves: Move[] | undefined;
    const state = states.get(key) ?? {
      isFinal: !firstRequired || (group.min === 0 && unused.length === members.length),
      get moves(): Move[] {
        return (moves ??= unused.map((term) => ({
          term,
          to: stateOf(unused.filter((other) => other !== term)),
          isWorthInserting: term === firstRequired,
        })));
      },
    };
    states.set(key, state);
    return state;
  };
  return stateOf(members);
}
