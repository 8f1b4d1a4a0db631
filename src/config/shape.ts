import type { Node } from 'jsonc-parser';
import { didYouMean, listOf, nearest, quote } from '../text/phrases';

/** The part of JSON Schema that `epp.config.schema.json` uses. */
export interface Shape {
  readonly type?: string;
  readonly enum?: readonly string[];
  readonly pattern?: string;
  readonly patternErrorMessage?: string;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly required?: readonly string[];
  readonly properties?: Readonly<Record<string, Shape>>;
  readonly additionalProperties?: Shape | boolean;
  readonly items?: Shape;
}

export interface Mistake {
  readonly offset: number;
  readonly message: string;
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  object: 'an object in { }',
  array: 'a list in [ ]',
  string: 'text in double quotes',
  boolean: 'true or false, without quotes',
  number: 'a number, without quotes',
};

/** Works on the syntax tree, so each mistake has its place. Free text is never quoted: it may be a misplaced secret. */
export function mistakesIn(node: Node, shape: Shape, name: string): Mistake[] {
  const mistake = (message: string): Mistake[] => [{ offset: node.offset, message }];
  const { enum: choices, pattern, minimum = -Infinity, maximum = Infinity } = shape;
  if (shape.type && node.type !== shape.type) return mistake(`${name} must be ${TYPE_NAMES[shape.type]}.`);
  if (choices && !choices.includes(node.value)) {
    const meant = didYouMean(nearest(node.value, choices));
    return mistake(`${name} cannot be ${quote(node.value)}. It must be ${listOf(choices.map(quote), 'or')}.${meant}`);
  }
  if (pattern && !new RegExp(pattern).test(node.value))
    return mistake(`${name} is not valid. ${shape.patternErrorMessage}`);
  if (node.value < minimum || node.value > maximum) return mistake(`${name} must be from ${minimum} to ${maximum}.`);
  if (node.type === 'array')
    return (node.children ?? []).flatMap((item) => mistakesIn(item, shape.items ?? {}, `Each of ${name}`));
  return node.type === 'object' ? mistakesInObject(node, shape, name) : [];
}

function mistakesInObject(node: Node, shape: Shape, name: string): Mistake[] {
  const known = new Map(Object.entries(shape.properties ?? {}));
  const seen = new Set<string>();
  const mistakes = (node.children ?? []).flatMap(({ offset, children: [key, value] = [] }): Mistake[] => {
    if (!key || !value) return [];
    if (seen.has(key.value)) return [{ offset, message: `${quote(key.value)} is set twice in ${name}. Remove one.` }];
    seen.add(key.value);
    const inner = known.get(key.value) ?? shape.additionalProperties ?? {};
    if (typeof inner === 'object') return mistakesIn(value, inner, quote(key.value));
    return [
      { offset, message: `${quote(key.value)} is not a key of ${name}.${adviceOnKey(key.value, [...known.keys()])}` },
    ];
  });
  const missing = shape.required?.filter((key) => !seen.has(key)) ?? [];
  if (missing.length === 0) return mistakes;
  return [...mistakes, { offset: node.offset, message: `${name} needs ${listOf(missing.map(quote), 'and')}.` }];
}

function adviceOnKey(key: string, known: readonly string[]): string {
  if (known.includes(`${key}Env`))
    return ` Secrets stay out of this file: name an environment variable in ${quote(`${key}Env`)}.`;
  return (
    didYouMean(nearest(key, known)) ||
    ` The keys are ${listOf(known.filter((name) => name !== '$schema').map(quote), 'and')}.`
  );
}
