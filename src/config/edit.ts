import { findNodeAtLocation, modify, parse, parseTree } from 'jsonc-parser';
import { applyEdits, type Edit } from '../text/finding';
import { lineEndOf } from '../xml/edits';

/** These keep the file's comments and layout. */

/** The default profile is left as it is. */
export function editsToAddProfile(text: string, name: string, profile: object): Edit[] {
  return editsToSet(text, ['profiles', name], profile);
}

/** A `defaultProfile` that names it goes too. The one edit replaces the whole text. */
export function editsToRemoveProfile(text: string, name: string): Edit[] {
  const without = applyEdits(text, editsToSet(text, ['profiles', name], undefined));
  const isDefault = parse(text)?.defaultProfile === name;
  return [
    {
      start: 0,
      end: text.length,
      text: applyEdits(without, isDefault ? editsToSet(without, ['defaultProfile'], undefined) : []),
    },
  ];
}

/** Undefined removes the setting. */
export function editsToSetInProfile(text: string, name: string, path: readonly string[], value: unknown): Edit[] {
  const tree = parseTree(text);
  const whole = ['profiles', name, ...path];
  return value === undefined && !(tree && findNodeAtLocation(tree, whole)) ? [] : editsToSet(text, whole, value);
}

export function offsetOfProfile(text: string, name: string): number | undefined {
  const tree = parseTree(text);
  return tree && findNodeAtLocation(tree, ['profiles', name])?.parent?.offset;
}

function editsToSet(text: string, path: string[], value: unknown): Edit[] {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: !indent.includes('\t'), tabSize: indent.length, eol: lineEndOf(text) };
  return modify(text, path, value, { formattingOptions }).map(({ offset, length, content }) => ({
    start: offset,
    end: offset + length,
    text: content,
  }));
}
