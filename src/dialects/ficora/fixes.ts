import type { Fix } from '../../text/finding';
import { quote } from '../../text/phrases';
import { insertion, removal, replacingContent } from '../../xml/edits';
import type { XmlElement } from '../../xml/element';
import { FIELD_ORDER } from './contact';

export function holdsVariable({ source, contentStart, contentEnd }: XmlElement): boolean {
  return source.slice(contentStart, contentEnd).includes('{{');
}

export function removalFixes(element: XmlElement): Fix[] {
  return [{ title: `Remove ${quote(element.name)}`, edits: [removal(element.source, element)] }];
}

/** None for a value that comes from a variable, which the fix would write over. */
export function valueFixes(element: XmlElement, value: string | undefined): Fix[] {
  if (value === undefined || holdsVariable(element)) return [];
  return [{ title: `Change to ${quote(value)}`, edits: [replacingContent(element, value)] }];
}

/** Adds a contact’s field where the manual has it. */
export function additionFixes(parent: XmlElement, local: string, value = ''): Fix[] {
  const order = FIELD_ORDER[parent.local] ?? [];
  const earlier = order.slice(0, order.indexOf(local));
  const index = parent.children.findLastIndex((child) => earlier.includes(child.local)) + 1;
  const name = parent.qualify(local);
  const title = `Add ${quote(name)}${value && ` with ${quote(value)}`}`;
  return [{ title, edits: [insertion(parent, index, `<${name}>${value}</${name}>`)] }];
}
