import type { ElementDeclaration } from '../../schema/model';
import type { Problem, ProblemOf } from '../../schema/problems';
import { choicesOf } from '../../schema/values';
import { replacing, spanOf, type Fix } from '../../text/finding';
import { quote } from '../../text/phrases';
import { insertion, removal, renaming, replacingContent } from '../../xml/edits';
import type { XmlElement } from '../../xml/element';
import { escapeXml, trimXml } from '../../xml/escape';
import { changesObject, commandAbove, insteadOf, wrapsValue, type GrammarContext } from '../checking/schema-messages';
import { optionsOf } from '../new-elements/fitting-elements';
import { plainBlanks, skeleton } from '../new-elements/skeleton';
import { writtenName } from '../new-elements/written-name';

const MOST_FIXES = 10;

export function fixesFor(problem: Problem, context: GrammarContext): Fix[] {
  const { element } = problem;
  switch (problem.kind) {
    case 'unknown-element':
      return placeElement(problem, context);
    case 'missing-element':
      return [
        ...(element.local === 'extension' && !element.children[0] ? remove(element) : []),
        ...addElement(problem, context),
      ];
    case 'order':
      return move(problem);
    case 'too-many':
    case 'conflict':
      return remove(element);
    case 'value':
      return correctValue(problem);
    case 'unknown-attribute': {
      const { attribute, meant } = problem;
      if (meant) return [replacing(attribute.nameSpan, meant, `Change to ${quote(meant)}`)];
      const whole = { start: attribute.nameSpan.start, end: attribute.valueSpan.end + 1 };
      return [{ title: `Remove ${quote(attribute.name)}`, edits: [removal(element.source, whole)] }];
    }
    case 'missing-attribute': {
      const values = choicesOf(problem.declaration.type).map(({ value }) => value);
      return (values.length > 0 ? values.slice(0, MOST_FIXES) : ['']).map((value) => {
        const written = `${problem.declaration.name}="${escapeXml(value)}"`;
        return replacing(spanOf(element.nameSpan.end, 0), ` ${written}`, `Add ${quote(written)}`);
      });
    }
    default:
      return [];
  }
}

function placeElement(problem: ProblemOf<'unknown-element'>, context: GrammarContext): Fix[] {
  const { element, meant } = problem;
  const { source, start, end, name } = element;
  const home = commandAbove(element);
  if (home) {
    const index = element.local === 'extension' ? 1 : home.children.length;
    return [
      {
        title: `Move ${quote(name)} into ${quote(home.name)}`,
        edits: [removal(source, element), insertion(home, index, source.slice(start, end))],
      },
    ];
  }
  if (changesObject(problem)) return [];
  return meant && !insteadOf(element, context.dialect)
    ? [rename(element, meant, context)]
    : [...unwrap(problem), ...remove(element)];
}

function rename(element: XmlElement, meant: ElementDeclaration, { dialect }: GrammarContext): Fix {
  const { name, declaration } = writtenName(meant, element.scope, dialect);
  const rebound = element.attribute(declaration.slice(1, declaration.indexOf('=')));
  const edits = renaming(element, name, rebound ? '' : declaration);
  return {
    title: `Change to ${quote(name)}`,
    edits: rebound ? [...edits, { ...rebound.valueSpan, text: meant.namespace }] : edits,
  };
}

function remove(element: XmlElement): Fix[] {
  return element.parent ? [{ title: `Remove ${quote(element.name)}`, edits: [removal(element.source, element)] }] : [];
}

function unwrap({ element, expected }: ProblemOf<'unknown-element'>): Fix[] {
  const { parent, source, contentStart, contentEnd } = element;
  if (expected.length > 0 || parent?.children.length !== 1 || !wrapsValue(element)) return [];
  const content = { start: parent.contentStart, end: parent.contentEnd };
  return [
    replacing(content, source.slice(contentStart, contentEnd), `Put the value directly in ${quote(parent.name)}`),
  ];
}

function addElement(
  { element, expected, index }: ProblemOf<'missing-element'>,
  { dialect, model }: GrammarContext,
): Fix[] {
  return optionsOf(expected, element, model, dialect)
    .slice(0, MOST_FIXES)
    .map((option) => ({
      title: `Add ${quote(writtenName(option, element.scope, dialect).name)}`,
      edits: [insertion(element, index, skeleton(option, element.scope, dialect, plainBlanks))],
    }));
}

/** The element goes as written, with the white space that leads up to it. */
function move({ element, placement: { side, sibling } }: ProblemOf<'order'>): Fix[] {
  const { source } = element;
  const taken = removal(source, element);
  const at = side === 'after' ? sibling.end : removal(source, sibling).start;
  const title = `Move ${quote(element.name)} ${side} ${quote(sibling.name)}`;
  return [{ title, edits: [{ ...spanOf(at, 0), text: source.slice(taken.start, taken.end) }, taken] }];
}

function correctValue({ element, attribute, fault: { suggestion } }: ProblemOf<'value'>): Fix[] {
  const { start, end } = (attribute ?? element).valueSpan;
  if (suggestion === undefined || element.source.slice(start, end).includes('{{')) return [];
  const isPadding = suggestion === trimXml(attribute?.value ?? element.text);
  const title = isPadding ? 'Remove the white space around the value' : `Change to ${quote(suggestion)}`;
  return [
    attribute
      ? replacing({ start, end }, escapeXml(suggestion), title)
      : { title, edits: [replacingContent(element, suggestion)] },
  ];
}
