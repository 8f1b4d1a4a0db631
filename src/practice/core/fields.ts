import { mappingOf, type Command } from '../../dialects/envelope';
import type { XmlElement } from '../../xml/element';
import { Refusal } from './answer';

/** A child that must be there and not be empty; 2003 otherwise. */
export function required(parent: XmlElement, local: string): XmlElement {
  const child = parent.child(local);
  if (child && (child.value !== '' || child.children.length > 0)) return child;
  throw new Refusal(2003, { text: `${parent.qualify(local)} is required.`, element: parent });
}

/** An empty element counts as absent. */
export function textOf(parent: XmlElement | undefined, ...path: string[]): string | undefined {
  return parent?.child(...path)?.value || undefined;
}

export function isTrue(value: string | undefined): boolean {
  return value === '1' || value === 'true';
}

/** The command's extension in one mapping, such as `secDNS`. */
export function extensionOf({ extensions }: Command, mapping: string): XmlElement | undefined {
  return extensions.find(({ namespace }) => mappingOf(namespace) === mapping);
}

export function monthsOf(period: XmlElement): number {
  return Number(period.value) * (period.attributeValue('unit') === 'm' ? 1 : 12);
}

/** The first element that names the same thing as an earlier one. */
export function firstRepeat(elements: readonly XmlElement[]): XmlElement | undefined {
  const seen = new Set<string>();
  return elements.find(({ value }) => seen.size === seen.add(value.toLowerCase()).size);
}

/** Two or more labels of letters, digits and inner hyphens. */
export function isHostName(name: string): boolean {
  const labels = name.split('.');
  const isLabel = (label: string): boolean => /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/i.test(label);
  return name.length <= 253 && labels.length > 1 && labels.every(isLabel);
}

/** Hyphens in the third and fourth place are kept for `xn--`. */
export function hasReservedHyphens(name: string): boolean {
  return /(?:^|\.)(?!xn)[^.]{2}--/i.test(name);
}
