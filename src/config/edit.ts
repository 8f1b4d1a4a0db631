import { modify } from 'jsonc-parser';
import type { Edit } from '../text/finding';
import { lineEndOf } from '../xml/edits';

/** Keeps the file's comments and layout. The default profile is left as it is. */
export function editsToAddProfile(text: string, name: string, profile: object): Edit[] {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: !indent.includes('\t'), tabSize: indent.length, eol: lineEndOf(text) };
  return modify(text, ['profiles', name], profile, { formattingOptions }).map(({ offset, length, content }) => ({
    start: offset,
    end: offset + length,
    text: content,
  }));
}
