import { nearest } from '../text/phrases';
import { MAX_DIAGNOSTICS } from '../xml/limits';
import { startOf, type Move, type State } from './automaton';
import { accepts, termsOf, type ElementDeclaration, type Name, type Particle, type Term } from './model';

/** One step that turns the children as written into children that the content model accepts. */
export type Repair =
  | { readonly kind: 'drop'; readonly index: number }
  /** `alternatives` would each do in place of `term`. */
  | { readonly kind: 'insert'; readonly index: number; readonly term: Term; readonly alternatives: readonly Term[] }
  | { readonly kind: 'replace'; readonly index: number; readonly term: Term; readonly meant?: ElementDeclaration };

interface Path {
  readonly cost: number;
  readonly repair?: Repair;
  readonly before?: Path;
}

type Frontier = Map<State, Path>;

// A near miss is likelier than a stranger, and a stranger in an empty place likelier than two mistakes.
const COST = { misspelt: 8, drop: 10, insert: 10, stranger: 15 };
const BEAM = 45;
// Past more repairs than are ever shown, the rest of a long list is not looked at.
const LONG_LIST = 2000;
const HOPELESS = 2 * MAX_DIAGNOSTICS * COST.stranger;

/** The fewest repairs that make `children` fit, so that one mistake is reported once and hides no other. */
export function align(content: Particle | undefined, children: readonly Name[]): Repair[] {
  const start = startOf(content);
  if (fitsAsWritten(start, children)) return [];
  const terms = termsOf(content);
  let frontier: Frontier = new Map([[start, { cost: 0 }]]);
  for (const [index, child] of children.entries()) {
    const isDeclared = terms.some((term) => accepts(term, child));
    frontier = step(withInsertions(frontier, index, BEAM), child, index, isDeclared);
    if (index >= LONG_LIST && [...frontier.values()].every(({ cost }) => cost > HOPELESS)) break;
  }
  const ends = [...withInsertions(frontier, children.length, Infinity)].filter(([state]) => state.isFinal);
  const repairs: Repair[] = [];
  let path = ends.map(([, end]) => end).sort((a, b) => a.cost - b.cost)[0];
  for (; path?.repair; path = path.before) repairs.push(path.repair);
  return repairs.reverse();
}

function fitsAsWritten(start: State, children: readonly Name[]): boolean {
  let state: State | undefined = start;
  for (const child of children) state = state?.moves.find(({ term }) => accepts(term, child))?.to;
  return state?.isFinal ?? false;
}

function offer(frontier: Frontier, state: State, path: Path): boolean {
  const isBetter = path.cost < (frontier.get(state)?.cost ?? Infinity);
  if (isBetter) frontier.set(state, path);
  return isBetter;
}

function withInsertions(frontier: Frontier, index: number, beam: number): Frontier {
  const limit = Math.min(...[...frontier.values()].map(({ cost }) => cost)) + beam;
  const reached: Frontier = new Map([...frontier].filter(([, { cost }]) => cost <= limit));
  const queue = [...reached];
  for (const [state, before] of queue) {
    if (before.cost + COST.insert > limit) continue;
    for (const move of state.moves.filter(({ isWorthInserting }) => isWorthInserting)) {
      const repair: Repair = { kind: 'insert', index, term: move.term, alternatives: alternativesTo(move, state) };
      const path = { cost: before.cost + COST.insert, repair, before };
      if (offer(reached, move.to, path)) queue.push([move.to, path]);
    }
  }
  return reached;
}

function alternativesTo(move: Move, state: State): Term[] {
  return state.moves.filter(({ to }) => to === move.to || (to.isFinal && move.to.isFinal)).map(({ term }) => term);
}

function step(frontier: Frontier, child: Name, index: number, isDeclared: boolean): Frontier {
  const next: Frontier = new Map();
  // Of two paths that cost the same, the one that drops the later child wins: the second `name` is the extra one.
  for (const [state, before] of frontier) {
    offer(next, state, { cost: before.cost + COST.drop, repair: { kind: 'drop', index }, before });
  }
  for (const [state, before] of frontier) {
    const options = state.moves.flatMap(({ term }) => (term.kind === 'element' && !isDeclared ? term.options : []));
    const likeliest = nearest(
      child.local,
      options.map(({ local }) => local),
    );
    for (const { term, to, isWorthInserting } of state.moves) {
      if (accepts(term, child)) offer(next, to, before);
      if (isDeclared) continue;
      const meant = term.kind === 'element' ? term.options.find(({ local }) => local === likeliest) : undefined;
      const cost = before.cost + (meant ? COST.misspelt : COST.stranger);
      if (meant ?? isWorthInserting) offer(next, to, { cost, repair: { kind: 'replace', index, term, meant }, before });
    }
  }
  return next;
}
