import type { Fix } from '../text/finding';
import { replacingContent } from '../xml/edits';
import type { XmlElement } from '../xml/element';
import { libraries } from '../xml/libraries';

// No look-alikes, and nothing that XML, a shell or a snippet would need escaped.
const KINDS = ['abcdefghijkmnopqrstuvwxyz', 'ABCDEFGHJKLMNPQRSTUVWXYZ', '23456789', '+-.:=@_'];
const ALPHABET = KINDS.join('');

/** A random transfer key with every kind of character that a registry may demand. */
export function strongKey(length = 16): string {
  for (;;) {
    const key = Array.from({ length }, () => ALPHABET.charAt(libraries.crypto().randomInt(ALPHABET.length)));
    if (KINDS.every((kind) => key.some((character) => kind.includes(character)))) return key.join('');
  }
}

export function strongKeyFixes(element: XmlElement, length?: number): Fix[] {
  return [{ title: 'Generate a strong key', edits: [replacingContent(element, strongKey(length))] }];
}
