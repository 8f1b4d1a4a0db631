import { nearest } from '../text/phrases';
import type { XmlElement } from '../xml/element';
import { MAX_DIAGNOSTICS } from '../xml/limits';
import { align, type Repair } from './align';
import { startOf, statesAfter } from './automaton';
import { accepts, occurrenceOf, termsOf, type Name, type Particle, type Term } from './model';
import type { Placement, Problem } from './problems';

type Insertion = Extract<Repair, { kind: 'insert' }>;

// Trying every place for a misplaced child is quadratic, so a long list is only searched near its ends.
const PLACES_TRIED = 20;
const MOST_CHILDREN_SEARCHED = 2000;

/** What is wrong with which children an element has, and with their order. */
export function structureProblems(parent: XmlElement, content: Particle | undefined): Problem[] {
  const repairs = align(content, parent.children).slice(0, MAX_DIAGNOSTICS + 1);
  if (repairs.length === 0) return [];
  const terms = termsOf(content);
  const insertions = new Set(repairs.filter((repair) => repair.kind === 'insert'));
  const problems: Problem[] = [];
  for (const repair of repairs) {
    const element = parent.children[repair.index];
    if (repair.kind === 'insert' || !element) continue;
    if (repair.kind === 'replace') {
      problems.push({ kind: 'unknown-element', element, meant: repair.meant, expected: [repair.term] });
    } else if (terms.some((term) => accepts(term, element))) {
      const gap = [...insertions].find(({ alternatives }) => alternatives.some((term) => accepts(term, element)));
      if (gap) insertions.delete(gap);
      problems.push(misplacement(element, parent, content, repairs, gap));
    } else problems.push(stranger(element, terms, insertions));
  }
  return [...withOneMoveForMany(problems), ...missing(parent, content, insertions)];
}

/** If several elements must all pass the same sibling, it is the sibling that is out of place. */
function withOneMoveForMany(problems: readonly Problem[]): Problem[] {
  const moves = problems.filter((problem) => problem.kind === 'order');
  return problems.flatMap((problem): Problem[] => {
    if (problem.kind !== 'order') return [problem];
    const { side, sibling } = problem.placement;
    const alike = moves.filter(({ placement }) => placement.side === side && placement.sibling === sibling);
    if (alike.length === 1) return [problem];
    if (problem !== alike.at(side === 'before' ? -1 : 0)) return [];
    return [
      {
        kind: 'order',
        element: sibling,
        placement: { side: side === 'before' ? 'after' : 'before', sibling: problem.element },
      },
    ];
  });
}

/** A child that the parent never has. If it resembles one that is missing elsewhere, that is one mistake. */
function stranger(element: XmlElement, expected: readonly Term[], insertions: Set<Insertion>): Problem {
  const options = expected.flatMap((term) => (term.kind === 'element' ? term.options : []));
  const likeliest = nearest(
    element.local,
    options.map(({ local }) => local),
  );
  const meant = options.find(({ local }) => local === likeliest);
  const gap = meant && [...insertions].find(({ term }) => accepts(term, meant));
  if (gap) insertions.delete(gap);
  return { kind: 'unknown-element', element, meant, expected };
}

function missing(parent: XmlElement, content: Particle | undefined, insertions: Set<Insertion>): Problem[] {
  const firstOfEach = [...insertions].filter(
    ({ term }, at, all) => all.findIndex((other) => other.term === term) === at,
  );
  return firstOfEach.map(({ term, alternatives, index }) => ({
    kind: 'missing-element',
    element: parent,
    expected: alternatives,
    index: content?.kind === 'all' ? placeInSchemaOrder(parent, content.items, term) : index,
    least: term.min,
  }));
}

function placeInSchemaOrder(parent: XmlElement, members: readonly Particle[], term: Term): number {
  const earlier = members.slice(0, members.indexOf(term)).flatMap(termsOf);
  return parent.children.findLastIndex((child) => earlier.some((other) => accepts(other, child))) + 1;
}

function misplacement(
  element: XmlElement,
  parent: XmlElement,
  content: Particle | undefined,
  repairs: readonly Repair[],
  gap: Insertion | undefined,
): Problem {
  const { children } = parent;
  const most = occurrenceOf(content, element).max;
  const { counts, earliest } = censusOf(parent);
  if (!gap && (counts.get(keyOf(element)) ?? 0) > most) return { kind: 'too-many', element, most };
  const index = gap?.index ?? findPlace(element, children, content, repairs);
  const placement = index === undefined ? undefined : placementAt(element, children, index);
  if (placement) return { kind: 'order', element, placement };
  const rival = earliest.find((child) => child !== element && areAlternatives(content, element, child));
  return { kind: 'conflict', element, rival };
}

interface Census {
  readonly counts: Map<string, number>;
  /** The first two children of each name, in order. */
  readonly earliest: XmlElement[];
}

const censuses = new WeakMap<XmlElement, Census>();

function keyOf({ namespace, local }: Name): string {
  return `${local} ${namespace}`;
}

/** Taken once, so that a long list is not read again for each of its problems. */
function censusOf(parent: XmlElement): Census {
  const known = censuses.get(parent);
  if (known) return known;
  const census: Census = { counts: new Map(), earliest: [] };
  for (const child of parent.children) {
    const count = (census.counts.get(keyOf(child)) ?? 0) + 1;
    census.counts.set(keyOf(child), count);
    if (count <= 2 && census.earliest.length < MOST_CHILDREN_SEARCHED) census.earliest.push(child);
  }
  censuses.set(parent, census);
  return census;
}

function placementAt(element: XmlElement, siblings: readonly XmlElement[], index: number): Placement | undefined {
  const side = index <= siblings.indexOf(element) ? 'before' : 'after';
  const sibling = siblings[side === 'before' ? index : index - 1];
  return sibling && sibling !== element ? { side, sibling } : undefined;
}

/** The nearest index at which `element` fits, once the other repairs are made. */
function findPlace(
  element: XmlElement,
  children: readonly XmlElement[],
  content: Particle | undefined,
  repairs: readonly Repair[],
): number | undefined {
  if (children.length * repairs.length > MOST_CHILDREN_SEARCHED * PLACES_TRIED) return undefined;
  const slots: Name[][] = [...children.map((child) => [child]), []];
  for (const repair of repairs.toReversed()) {
    const standIn = repair.kind !== 'drop' && repair.term.kind === 'element' ? repair.term.options.slice(0, 1) : [];
    slots[repair.index] = repair.kind === 'insert' ? [...standIn, ...(slots[repair.index] ?? [])] : standIn;
  }
  const from = children.indexOf(element);
  return [...slots.keys()]
    .filter((index) => index < PLACES_TRIED || index > children.length - PLACES_TRIED)
    .sort((a, b) => Math.abs(a - from) - Math.abs(b - from))
    .find((index) => statesAfter([startOf(content)], slots.toSpliced(index, 0, [element]).flat()).length > 0);
}

function areAlternatives(particle: Particle | undefined, a: Name, b: Name): boolean {
  if (!particle) return false;
  if (!('items' in particle)) return particle.max === 1 && accepts(particle, a) && accepts(particle, b);
  const holds = (item: Particle, name: Name): boolean => termsOf(item).some((term) => accepts(term, name));
  const shared = particle.items.find((item) => holds(item, a) && holds(item, b));
  if (shared) return areAlternatives(shared, a, b);
  return particle.kind === 'choice' && holds(particle, a) && holds(particle, b);
}
