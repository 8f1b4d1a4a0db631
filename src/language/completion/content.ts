import type { Dialect } from '../../epp/dialect';
import type { ElementDeclaration, SchemaModel } from '../../schema/model';
import { declarationOf } from '../../schema/walk';
import { applyEdits, type Span } from '../../text/finding';
import { renaming } from '../../xml/edits';
import type { XmlElement } from '../../xml/element';
import { parseXml } from '../../xml/parse';
import type { EppFrame } from '../document';
import { guessNamespaces } from '../document/prefixes';
import { describeLimits, describeOccurrence } from '../hover/declaration-summary';
import { asMarkdown, paragraphs } from '../hover/markdown';
import { optionsOf } from '../new-elements/fitting-elements';
import { skeleton, tabStops } from '../new-elements/skeleton';
import { snippetsOf } from '../new-elements/snippets';
import { writtenName, type WrittenName } from '../new-elements/written-name';
import { Gap } from './children';
import { asSnippet, type Suggestion } from './suggestion';
import { valueSuggestions } from './values';

// The comment keeps the cursor's column from being read as indentation.
const MARKER = '<!----><_cursor_/>';
const ANSWERS = new Set(['greeting', 'response']);

interface Option {
  readonly element: ElementDeclaration;
  readonly isRequired: boolean;
}

/** What may stand in place of `typed`, a half-typed tag or word in an element's content. */
export function contentSuggestions(frame: EppFrame, typed: Span, model: SchemaModel): Suggestion[] {
  const { dialect } = frame.choice;
  const tree = parseXml(applyEdits(frame.text, [{ ...typed, text: MARKER }]));
  guessNamespaces(tree, dialect);
  const marker = tree.root?.descendants('_cursor_')[0];
  const opening = typed.end > typed.start && frame.text[typed.start] === '<' ? '<' : '';
  if (!marker?.parent) return [];
  const { parent } = marker;
  const declaration = declarationOf(model, parent);
  if (!declaration) return [];
  if (declaration.type.value) return opening ? [] : valueSuggestions(parent, declaration.type.value, typed, dialect);
  const elements = optionsAt(marker, declaration, model, dialect).map((option): Suggestion => {
    const about = describe(option, parent, declaration, dialect);
    return {
      ...about,
      span: typed,
      filterText: opening + about.label,
      snippet: skeleton(option.element, parent.scope, dialect, tabStops()),
      trial: trialOf(writtenName(option.element, parent.scope, dialect)),
    };
  });
  return parent.parent || parent.children.length > 1
    ? elements
    : [...elements, ...commandSuggestions(parent, typed, opening, dialect)];
}

function trialOf({ name, declaration }: WrittenName): string {
  return `<${name}${declaration}>x</${name}>`;
}

/** Other names for an element that is already complete. */
export function renameSuggestions(element: XmlElement, model: SchemaModel, dialect: Dialect): Suggestion[] {
  const { parent } = element;
  const declaration = parent && declarationOf(model, parent);
  if (!parent || !declaration) return [];
  return optionsAt(element, declaration, model, dialect).map((option) => {
    const { name, declaration: added } = writtenName(option.element, element.scope, dialect);
    const alsoEdit = renaming(element, name).slice(1);
    return {
      ...describe(option, element, declaration, dialect),
      span: element.nameSpan,
      snippet: asSnippet(name + added),
      alsoEdit,
      trial: name + added,
    };
  });
}

/** Required ones first, then in the schema's order. */
function optionsAt(place: XmlElement, owner: ElementDeclaration, model: SchemaModel, dialect: Dialect): Option[] {
  const parent = place.parent ?? place;
  const index = parent.children.indexOf(place);
  parent.children = parent.children.toSpliced(index, 1);
  try {
    const gap = new Gap(owner.type.content, parent.children, index);
    const terms = gap.states.flatMap(({ moves }) => moves.map(({ term }) => term));
    const allowed = optionsOf(terms, parent, model, dialect).filter((option) => gap.leavesRoomFor(option));
    const required = gap.required(allowed);
    const rank = ({ element, isRequired }: Option): number => (ANSWERS.has(element.local) ? 2 : isRequired ? 0 : 1);
    return allowed
      .map((element) => ({ element, isRequired: required.includes(element) }))
      .sort((a, b) => rank(a) - rank(b));
  } finally {
    parent.children = parent.children.toSpliced(index, 0, place);
  }
}

function describe(
  { element, isRequired }: Option,
  { scope }: XmlElement,
  owner: ElementDeclaration,
  dialect: Dialect,
): Omit<Suggestion, 'span' | 'snippet'> {
  const occurrence = describeOccurrence(element, owner);
  return {
    label: writtenName(element, scope, dialect).name,
    kind: 'element',
    detail: isRequired && occurrence.startsWith('Optional') ? 'One of several choices' : occurrence,
    documentation: paragraphs(
      asMarkdown(element.documentation ?? ''),
      element.type.value && describeLimits(element.type.value),
    ),
  };
}

/** Whole commands for an empty root. */
function commandSuggestions(root: XmlElement, span: Span, opening: string, dialect: Dialect): Suggestion[] {
  if (root.prefix) return [];
  return snippetsOf(dialect).map(({ name, prefix, description, body }) => {
    const inside = body.slice(body.indexOf('>', body.indexOf('<epp ')) + 1, body.lastIndexOf('</epp>'));
    const snippet = inside.trim().replace(/\n(?:\t| {2})/g, '\n');
    return {
      label: prefix,
      kind: 'frame',
      detail: name,
      documentation: asMarkdown(description),
      span,
      filterText: opening + prefix,
      snippet,
    };
  });
}
