import type { XmlElement } from '../../xml/element';
import { canonicalValue, elementsAt, essenceOf, leavesOf, type ObjectInfo } from './object-info';

/** Something about an object that an update can change. */
export interface Property {
  /** "name server" */
  readonly label: string;
  /** Where an info answer has it, as `elementsAt` reads them. */
  readonly paths: readonly string[];
  /** Its value stands in this attribute, and only values with this start are the registrar's. */
  readonly attribute?: { readonly name: string; readonly startsWith: string };
  /** It is an id that the registry shows in upper case. */
  readonly isCaseBlind?: boolean;
  /** For one whose meaning lies in its shape. Two that read alike are the same, and the first frame does not check it. */
  readonly words?: (element: XmlElement) => string;
  /** The registry may show it otherwise than it was written, so an undo cannot know what to expect. */
  readonly isRespelt?: boolean;
}

const LONGEST_VALUE = 60;

export function placesOf(info: ObjectInfo, { paths, attribute }: Property): XmlElement[] {
  const found = paths.flatMap((path) => elementsAt(info, path));
  return attribute
    ? found.filter((element) => element.attributeValue(attribute.name)?.startsWith(attribute.startsWith))
    : found;
}

/** An empty element is no value. */
export function valuesOf(info: ObjectInfo, property: Property): XmlElement[] {
  return placesOf(info, property).filter((element) => property.attribute ?? property.words ?? leavesOf(element)[0]);
}

export function spellingOf(leaf: XmlElement, { isCaseBlind }: Property): string {
  return isCaseBlind ? leaf.value.toUpperCase() : canonicalValue(leaf);
}

export function identityOf(element: XmlElement, property: Property): string {
  const { attribute, words } = property;
  if (attribute) return element.attributeValue(attribute.name) ?? '';
  return words?.(element) ?? essenceOf(element, (leaf) => spellingOf(leaf, property));
}

export function inWords(element: XmlElement, property: Property): string {
  if (property.attribute ?? property.words) return identityOf(element, property);
  const values = leavesOf(element).map(({ value }) =>
    value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE / 2)}…${value.slice(-8)}` : value,
  );
  const detail = element.attributeValue('type') ?? element.attributeValue('x');
  return values.join(element.local === 'addr' ? ', ' : ' ') + (detail ? ` (${detail})` : '');
}
