import type { Edit } from '../../text/finding';
import { readDirectives } from '../../xml/directives';
import { lineEndOf } from '../../xml/edits';

/** Sets a frame's `dialect` directive, or removes it if there is no `id`. */
export function dialectEdit(frame: string, rootStart: number, id: string | undefined): Edit {
  const lineEnd = lineEndOf(frame);
  const text = id === undefined ? '' : `<?epp dialect name="${id}"?>${lineEnd}`;
  const old = readDirectives(frame.slice(0, rootStart)).findLast(({ name }) => name === 'dialect');
  if (!old) return { start: rootStart, end: rootStart, text };
  return { start: old.start, end: frame.startsWith(lineEnd, old.end) ? old.end + lineEnd.length : old.end, text };
}
