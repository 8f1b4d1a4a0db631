import { findDialect } from '../../src/dialects';
import { asPlainText } from '../../src/language/completion/suggestion';
import { snippetsOf } from '../../src/language/new-elements/snippets';

const FIXED_UUID = '3f2b8c1e-7d4a-4e69-9b05-c81d2e6f7a90';

/** Every snippet of a dialect, with the frame that its defaults make as `text`. Its random values are always the same. */
export function expandedSnippets(dialectId: string, now = new Date()) {
  const snippets = snippetsOf(findDialect(dialectId)!, now, () => FIXED_UUID);
  return snippets.map((snippet) => ({ ...snippet, text: asPlainText(snippet.body) }));
}
