import { isNamespaceDeclaration, splitName, type XmlAttribute, type XmlElement } from '../../xml/element';
import { trimXml } from '../../xml/escape';
import type { Field } from '../explanation';
import { attributeLabelOf, labelOf } from './labels';
import type { Notes } from './notes';
import { joined } from './words';

/** A field, with the registry's own words about it, such as the text inside a status. */
export interface Entry extends Field {
  readonly remark?: string;
}

/** Attributes that read best in the label: "Contact (tech)". */
const QUALIFIERS = new Set(['type', 'ip', 'lang', 'unit']);
const LONGEST_QUALIFIER = 20;
const ENVELOPE = new Set(['resData', 'extension', 'trID', 'response', 'statuses']);
const HOLDS_FLAGS = new Set(['access', 'purpose', 'recipient', 'retention', 'disclose']);

/** Namespace declarations and schema locations are for the parser, and say nothing about the answer. */
export function dataAttributes({ attributes }: XmlElement): XmlAttribute[] {
  return attributes.filter(
    (attribute) =>
      !isNamespaceDeclaration(attribute) && !/^(?:noNamespaceS|s)chemaLocation$/.test(splitName(attribute.name)[1]),
  );
}

/** The element's own text and attributes, all of them, without its children. */
export function ownEntries(element: XmlElement, notes: Notes): Entry[] {
  const attributes = dataAttributes(element);
  const isLeaf = element.children.length === 0;
  const status = isLeaf ? attributes.find(({ name }) => name === 's') : undefined;
  const hasEntry = status !== undefined || element.value !== '';
  const qualifiers = attributes.filter(
    ({ name, value }) => hasEntry && QUALIFIERS.has(name) && value !== '' && value.length <= LONGEST_QUALIFIER,
  );
  const others = attributes
    .filter((attribute) => attribute !== status && !qualifiers.includes(attribute))
    .map(({ name, value }) => ({
      label: attributeLabelOf(element, name),
      value: trimXml(value),
      note: notes.onAttribute(element, name, trimXml(value)),
    }));
  if (!hasEntry) {
    const isBlank = isLeaf && others.length === 0 && !ENVELOPE.has(element.local);
    return isBlank ? [{ label: labelOf(element), value: '' }] : others;
  }
  const label = joined(' ', labelOf(element), ...qualifiers.map(({ value }) => `(${value})`));
  if (!status) return [{ label, value: element.value, note: notes.onText(element) }, ...others];
  const value = trimXml(status.value);
  return [
    { label, value, note: notes.onAttribute(element, 's', value), remark: element.value || undefined },
    ...others,
  ];
}

/** An element whose name is its value, as in `<access><all/></access>`. */
export function flagEntry(element: XmlElement, notes: Notes): Entry | undefined {
  const { parent, children, value, local } = element;
  if (!parent || !HOLDS_FLAGS.has(parent.local) || children[0] || value || dataAttributes(element)[0]) return undefined;
  if (parent.local === 'disclose') return { label: 'Disclosure flag applies to', value: local };
  return { label: labelOf(parent), value: local, note: notes.onPresence(element) };
}

export function asField({ label, value, note, remark }: Entry): Field {
  const full = joined(' ', note, remark && `The registry says: ${remark}`);
  return full ? { label, value, note: full } : { label, value };
}

/** For a table or a diff, which have no place for a remark. */
export function withRemarksApart(entries: readonly Entry[]): Entry[] {
  return entries.flatMap((entry) =>
    entry.remark ? [entry, { label: `${entry.label} text`, value: entry.remark }] : [entry],
  );
}
