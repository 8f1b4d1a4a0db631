import type { Dialect } from '../../epp/dialect';
import { fromPunycode, isAscii, toPunycode } from '../../epp/idna';
import { meaningOf } from '../../epp/results';
import type { ElementDeclaration, SchemaModel, SimpleType } from '../../schema/model';
import { findChoice } from '../../schema/values';
import { declarationOf } from '../../schema/walk';
import { holdsSecret } from '../../secrets/secret-names';
import { spanOf, type Span } from '../../text/finding';
import { quote } from '../../text/phrases';
import type { XmlAttribute, XmlElement } from '../../xml/element';
import { scriptHover } from '../directives/hover';
import type { EppFrame } from '../document';
import { covers, elementAt } from '../document/cursor';
import { describeChoice, describeLimits, describeOccurrence } from './declaration-summary';
import { asMarkdown, paragraphs } from './markdown';

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

const NAME_HOLDERS = /^(?:name|hostObj|hostName|ns|zone|item)$/;

/** Offsets count from the start of the frame. */
export function hoverIn(frame: EppFrame, offset: number, model: SchemaModel): Hover | undefined {
  const { dialect } = frame.choice;
  const inScript = scriptHover(frame, offset);
  const element = elementAt(frame.tree.root, offset);
  if (inScript || !element) return inScript;
  const declaration = declarationOf(model, element);
  const at = (span: Span, markdown: string | undefined): Hover | undefined =>
    markdown ? { span, markdown } : undefined;
  const endName = spanOf(element.contentEnd + 2, element.name.length);
  const name = [
    element.nameSpan,
    ...(element.source.startsWith(`</${element.name}`, element.contentEnd) ? [endName] : []),
  ].find((span) => covers(span, offset));
  if (name) return at(name, declaration && aboutElement(element, declaration, model, dialect));
  for (const attribute of element.attributes) {
    if (covers(attribute.nameSpan, offset)) return at(attribute.nameSpan, aboutAttribute(attribute, declaration));
    if (covers(attribute.valueSpan, offset))
      return at(attribute.valueSpan, aboutAttributeValue(element, attribute, declaration, dialect));
  }
  if (element.children.length > 0 || !covers(element.valueSpan, offset)) return undefined;
  return at(element.valueSpan, aboutValue(element, declaration?.type.value, dialect));
}

function aboutElement(
  element: XmlElement,
  declaration: ElementDeclaration,
  model: SchemaModel,
  dialect: Dialect,
): string {
  const parent = element.parent && declarationOf(model, element.parent);
  const facts = [parent && describeOccurrence(declaration, parent), dialect.title].filter(Boolean).join(' · ');
  const { documentation, type } = declaration;
  return paragraphs(
    asMarkdown(`${quote(element.name)} · ${facts}`),
    asMarkdown(documentation ?? ''),
    type.value && describeLimits(type.value),
  );
}

function aboutAttribute({ name }: XmlAttribute, owner: ElementDeclaration | undefined): string | undefined {
  const declaration = owner?.type.attributes.find((attribute) => attribute.name === name);
  if (!declaration) return undefined;
  const { isRequired, fallback, documentation = '', type } = declaration;
  const need = isRequired ? 'Required' : `Optional${fallback === undefined ? '' : `, ${quote(fallback)} by default`}`;
  return paragraphs(asMarkdown(`${quote(name)} · ${need}`), asMarkdown(documentation), describeLimits(type));
}

function aboutAttributeValue(
  element: XmlElement,
  attribute: XmlAttribute,
  owner: ElementDeclaration | undefined,
  dialect: Dialect,
): string | undefined {
  const value = attribute.value.trim();
  const type = owner?.type.attributes.find(({ name }) => name === attribute.name)?.type;
  const choice = type && findChoice(value, type);
  if (element.local !== 'result' || attribute.name !== 'code' || !/^\d{4}$/.test(value)) {
    return choice ? describeChoice(choice) : aboutAttribute(attribute, owner);
  }
  return paragraphs(
    asMarkdown(`${quote(value)} ${meaningOf(Number(value), dialect)}.`),
    asMarkdown(choice?.documentation ?? ''),
  );
}

function aboutValue(element: XmlElement, type: SimpleType | undefined, dialect: Dialect): string | undefined {
  if (element.unresolved || holdsSecret(element)) return type && describeLimits(type);
  const meaning = dialect.explainValue?.(element) ?? aboutPunycode(element);
  if (meaning) return asMarkdown(meaning);
  const choice = type && findChoice(element.value, type);
  return choice ? describeChoice(choice) : type && describeLimits(type);
}

function aboutPunycode({ local, value }: XmlElement): string | undefined {
  if (!NAME_HOLDERS.test(local) || !value.includes('.')) return undefined;
  if (/(?:^|\.)xn--/i.test(value)) {
    const readable = fromPunycode(value);
    return readable
      ? `Punycode for ${quote(readable)}.`
      : 'This starts like punycode, but does not decode to a valid name.';
  }
  const encoded = isAscii(value) ? undefined : toPunycode(value);
  return encoded && `In punycode, as a registry takes it, this is ${quote(encoded)}.`;
}
