import { payloadOf, type RuleSubject } from '../../../epp/rule';
import type { Fix } from '../../../text/finding';
import { quote } from '../../../text/phrases';
import { removal, replacingContent } from '../../../xml/edits';
import type { XmlElement } from '../../../xml/element';
import { libraries } from '../../../xml/libraries';

/** What a create gives an object, or an update adds to it. */
export function additions(command: RuleSubject, object: string, local: string): XmlElement[] {
  const created = payloadOf(command, `${object}:create`)?.all(local);
  return created ?? payloadOf(command, `${object}:update`)?.all('add', local) ?? [];
}

/** The most that an update can leave of a list that holds ten at most. */
export function mostLeftBy(update: XmlElement, added: string, removed: string): number {
  return 10 + update.all('add', added).length - update.all('rem', removed).length;
}

export function isAddress(text: string): boolean {
  return libraries.net().isIP(text) !== 0 && !text.includes('%');
}

export function removing(...elements: [XmlElement, ...XmlElement[]]): () => Fix[] {
  return () => [
    { title: `Remove ${quote(elements[0].name)}`, edits: elements.map((element) => removal(element.source, element)) },
  ];
}

/** The schema allows no empty `<extension>`, so the last one takes it along. */
export function removingExtension(extension: XmlElement): () => Fix[] {
  return removing(extension.parent?.children.length === 1 ? extension.parent : extension);
}

/** None for a value that comes from a variable, which the fix would write over. */
export function changingTo(element: XmlElement, value: string): () => Fix[] {
  return () =>
    element.source.slice(element.start, element.end).includes('{{')
      ? []
      : [{ title: `Change to ${quote(value)}`, edits: [replacingContent(element, value)] }];
}
