import { mappingOf, type Command } from '../../epp/envelope';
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
