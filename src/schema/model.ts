/** What a set of XSD files declares: the one source for messages, completion and hover. */

export interface ElementDeclaration {
  readonly namespace: string;
  readonly local: string;
  readonly documentation: string | undefined;
  readonly type: ComplexType;
  readonly isAbstract: boolean;
  /** What an empty element stands for. */
  readonly fallback: string | undefined;
}

export interface AttributeDeclaration {
  readonly name: string;
  readonly documentation: string | undefined;
  readonly type: SimpleType;
  readonly isRequired: boolean;
  readonly fallback: string | undefined;
}

/** An element of a simple type is modelled as one of these with `value` alone. */
export interface ComplexType {
  readonly documentation: string | undefined;
  readonly attributes: readonly AttributeDeclaration[];
  readonly allowsOtherAttributes: boolean;
  /** Text may stand between the children. */
  readonly isMixed: boolean;
  readonly content: Particle | undefined;
  readonly value: SimpleType | undefined;
}

export interface Choice {
  readonly value: string;
  readonly documentation: string | undefined;
}

export interface Pattern {
  /** Alternatives, in the syntax of XML Schema. */
  readonly sources: readonly string[];
  /** Completes "It must be …". */
  readonly documentation: string | undefined;
}

export interface SimpleType {
  readonly documentation: string | undefined;
  /** The built-in type that it derives from, such as `token`. */
  readonly builtin: string;
  readonly whiteSpace: 'preserve' | 'replace' | 'collapse';
  readonly patterns: readonly Pattern[];
  readonly choices?: readonly Choice[];
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly min?: number;
  readonly max?: number;
  readonly fractionDigits?: number;
  readonly members?: readonly SimpleType[];
  readonly item?: SimpleType;
}

interface Occurrence {
  readonly min: number;
  readonly max: number;
}

export interface ElementTerm extends Occurrence {
  readonly kind: 'element';
  /** The element itself, and whatever may be substituted for it. */
  readonly options: readonly ElementDeclaration[];
}

export interface WildcardTerm extends Occurrence {
  readonly kind: 'any';
  readonly process: string;
  allows(namespace: string): boolean;
}

export type Term = ElementTerm | WildcardTerm;

export interface Group extends Occurrence {
  readonly kind: 'sequence' | 'choice' | 'all';
  readonly items: readonly Particle[];
}

export type Particle = Term | Group;

export interface Name {
  readonly namespace: string;
  readonly local: string;
}

export interface SchemaModel {
  readonly namespaces: ReadonlySet<string>;
  readonly globals: readonly ElementDeclaration[];
  global(name: Name): ElementDeclaration | undefined;
}

export function sameName(a: Name, b: Name): boolean {
  return a.local === b.local && a.namespace === b.namespace;
}

export function accepts(term: Term, name: Name): boolean {
  return term.kind === 'any' ? term.allows(name.namespace) : term.options.some((option) => sameName(option, name));
}

const termsByParticle = new WeakMap<Particle, readonly Term[]>();

/** Every element and wildcard of a content model, in the schema's order. */
export function termsOf(particle: Particle | undefined): readonly Term[] {
  if (!particle) return [];
  let terms = termsByParticle.get(particle);
  if (!terms) {
    terms = 'items' in particle ? particle.items.flatMap(termsOf) : [particle];
    termsByParticle.set(particle, terms);
  }
  return terms;
}

/** The declaration of a child, wherever it stands among its siblings. */
export function childDeclaration(model: SchemaModel, parent: ComplexType, name: Name): ElementDeclaration | undefined {
  const terms = termsOf(parent.content).filter((term) => accepts(term, name));
  const named = terms.find((term) => term.kind === 'element');
  if (named) return named.options.find((option) => sameName(option, name));
  return terms.length > 0 ? model.global(name) : undefined;
}

/** How often an element may occur in a content model, all ways through it taken together. */
export function occurrenceOf(particle: Particle | undefined, name: Name): Occurrence {
  if (!particle) return { min: 0, max: 0 };
  if (!('items' in particle)) {
    if (!accepts(particle, name)) return { min: 0, max: 0 };
    return { min: particle.kind === 'element' && particle.options.length === 1 ? particle.min : 0, max: particle.max };
  }
  const inner = particle.items.map((item) => occurrenceOf(item, name));
  const sum = (...counts: number[]): number => counts.reduce((a, b) => a + b, 0);
  const [least, most] = particle.kind === 'choice' ? [Math.min, Math.max] : [sum, sum];
  const max = most(0, ...inner.map((occurrence) => occurrence.max));
  return max === 0
    ? { min: 0, max }
    : { min: least(...inner.map(({ min }) => min)) * particle.min, max: max * particle.max };
}
