import type { Dialect } from '../../epp/dialect';
import type { Rule } from '../../epp/rule';
import type { XmlElement } from '../../xml/element';

interface RuleIndex {
  /** For each local name that a rule is about, its number. */
  readonly numbers: ReadonlyMap<string, number>;
  /** By the numbers of those names that a frame has. Frames come in few shapes. */
  readonly byShape: Map<string, readonly Rule[]>;
}

const MOST_SHAPES = 500;
const indexes = new Map<Dialect, RuleIndex>();

/** Those of a dialect's rules that could have something to say about this frame. */
export function rulesFor(root: XmlElement, dialect: Dialect): readonly Rule[] {
  const index = indexes.get(dialect) ?? {
    numbers: new Map(dialect.rules.flatMap(({ about = [] }) => about).map((local, number) => [local, number])),
    byShape: new Map(),
  };
  indexes.set(dialect, index);
  const present = new Set<number | undefined>();
  for (const { local } of root.descendants()) present.add(index.numbers.get(local));
  const shape = [...present].join();
  const rules =
    index.byShape.get(shape) ??
    dialect.rules.filter(({ about }) => about?.some((local) => present.has(index.numbers.get(local))) ?? true);
  if (index.byShape.size < MOST_SHAPES) index.byShape.set(shape, rules);
  return rules;
}
