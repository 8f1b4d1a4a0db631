import { suggestionsIn } from '../../src/language/completion';
import { readFrames } from '../../src/language/document';
import type { CheckSettings } from '../../src/language/document/check-settings';
import { frameAt } from '../../src/language/document/cursor';
import { hoverIn } from '../../src/language/hover';
import { applyEdits } from '../../src/text/finding';
import { checker, dialect } from './checking';

/** `¦` marks the cursor. */
function cursorIn(marked: string, id: string, more: CheckSettings) {
  const settings = { ...more, dialect: dialect(id) };
  const text = marked.replace('¦', '');
  const frame = frameAt(readFrames(text, 'xml', settings), marked.indexOf('¦'))!;
  return [frame, marked.indexOf('¦'), checker.everySchemaOf(frame.choice.dialect, settings).model] as const;
}

export const suggestionsAt = (id: string, marked: string, settings = {}) =>
  suggestionsIn(...cursorIn(marked, id, settings), settings);
export const labelsAt = (id: string, marked: string, settings = {}) =>
  suggestionsAt(id, marked, settings).map(({ label }) => label);
export const hoverAt = (id: string, marked: string, settings = {}) =>
  hoverIn(...cursorIn(marked, id, settings))?.markdown.replace(/\\(.)/g, '$1');

/** The whole text after accepting a suggestion, with its tab stops still written out, on one line. */
export function accepted(id: string, marked: string, label: string, settings = {}) {
  const { span, snippet, alsoEdit = [] } = suggestionsAt(id, marked, settings).find((found) => found.label === label)!;
  return applyEdits(marked.replace('¦', ''), [{ ...span, text: snippet.replace(/\n\t*/g, '') }, ...alsoEdit]);
}
