import type { Dialect } from '../../epp/dialect';
import { align } from '../../schema/align';
import { termsOf, type AttributeDeclaration, type ElementDeclaration, type SimpleType } from '../../schema/model';
import { choicesOf } from '../../schema/values';
import type { NamespaceScope } from '../../xml/element';
import { escapeXml } from '../../xml/escape';
import { writtenName } from './written-name';

/** What stands where the user has to supply something: one of these values, or anything if there are none. Coded ones have meanings. */
export type Blank = (values: readonly string[], areCoded?: boolean) => string;

// Between `pw` and `ext` the first is the usual one. Among more, the user must choose.
const MOST_ALTERNATIVES = 2;
const DEEPEST = 8;

export const plainBlanks: Blank = (values) => (values.length === 1 ? escapeXml(values[0] ?? '') : '');

/** Numbered tab stops, in the snippet syntax of the Language Server Protocol. */
export function tabStops(): Blank {
  let count = 0;
  return (values, areCoded) => {
    const escaped = values.filter(Boolean).map((value) => escapeXml(value).replace(/[$}\\,|]/g, '\\$&'));
    if (values.length === 1) return escaped.join('');
    // A snippet's own list can neither explain a choice nor leave out what a rule refuses. Completion does both.
    return escaped.length > 0 && !areCoded ? `\${${++count}|${escaped.join(',')}|}` : `$${++count}`;
  };
}

/** An element with all that it requires, and its namespace declaration if it needs one. Levels are indented by tabs. */
export function skeleton(
  element: ElementDeclaration,
  outer: NamespaceScope,
  dialect: Dialect,
  blank: Blank,
  depth = 0,
): string {
  const { name, declaration, scope } = writtenName(element, outer, dialect);
  const { attributes, value, content, isMixed } = element.type;
  const required = attributes
    .filter(({ isRequired }) => isRequired)
    .map((attribute) => ` ${attributeWith(attribute, blank)}`);
  const opening = name + declaration + required.join('');
  if (value && value.maxLength !== 0) return `<${opening}>${blank(valuesOf(value), true)}</${name}>`;
  const terms = termsOf(content);
  if (terms.length === 0 || (isMixed && terms.every(({ kind }) => kind === 'any'))) return `<${opening}/>`;
  const children = depth < DEEPEST ? requiredChildren(element, dialect) : [];
  const lines = children.length > 0 ? children : [undefined];
  const inner = lines.map((child) => (child ? skeleton(child, scope, dialect, blank, depth + 1) : blank([])));
  return `<${opening}>\n\t${inner.join('\n').replaceAll('\n', '\n\t')}\n</${name}>`;
}

export function attributeWith({ name, type }: AttributeDeclaration, blank: Blank): string {
  return `${name}="${blank(valuesOf(type), true)}"`;
}

function valuesOf(type: SimpleType): string[] {
  const listed = choicesOf(type).map(({ value }) => value);
  return listed.length === 0 && type.builtin === 'boolean' ? ['1', '0'] : listed;
}

/** Undefined stands for a place that the user must fill. */
function requiredChildren({ local, type }: ElementDeclaration, dialect: Dialect): (ElementDeclaration | undefined)[] {
  const byRule = dialect.requiredByRule?.get(local);
  const options = termsOf(type.content).flatMap((term) => (term.kind === 'element' ? term.options : []));
  if (byRule && options.length > 0) return options.filter((option) => byRule.includes(option.local));
  return align(type.content, []).map((repair) => {
    const alternatives = repair.kind === 'insert' ? repair.alternatives : [];
    const [first, ...others] = alternatives.flatMap((term) => (term.kind === 'element' ? term.options : []));
    const isPlain =
      others.length === 0 ||
      (others.length < MOST_ALTERNATIVES && first?.namespace === others[0]?.namespace && first?.type.value);
    return isPlain ? first : undefined;
  });
}
