import { findDialect } from '../../src/dialects';
import { snippetsOf } from '../../src/language/new-elements/snippets';

const VARIABLE = /\$([A-Z_]+)|\$\{([A-Z_]+)(?:\/([^/]*)\/([^/]*)\/)?\}/g;
const TAB_STOP = /\$\{(\d+)(?::([^}]*)|\|([^,|]*)[^}]*)?\}/g;

/** The text that VS Code inserts on the day `now` if every default is kept. */
export function expandSnippet(body: string, now = new Date()) {
  const [CURRENT_YEAR, CURRENT_MONTH, CURRENT_DATE] = now.toISOString().split(/[-T]/);
  const random = { RANDOM_HEX: 'a1b2c3', UUID: '3f2b8c1e-7d4a-4e69-9b05-c81d2e6f7a90' };
  const variables: Record<string, string | undefined> = { CURRENT_YEAR, CURRENT_MONTH, CURRENT_DATE, ...random };
  const defaults = new Map<string, string>();
  return body
    .replace(VARIABLE, (_, bare, braced, pattern, format) => {
      const value = variables[bare ?? braced];
      if (value === undefined) throw new Error(`Unknown snippet variable ${bare ?? braced}`);
      return pattern === undefined ? value : transform(value, pattern, format);
    })
    .replace(TAB_STOP, (_, stop, placeholder, firstChoice) => {
      const value = defaults.get(stop) ?? placeholder ?? firstChoice;
      if (value === undefined) throw new Error(`Tab stop ${stop} has no default`);
      defaults.set(stop, value);
      return value;
    });
}

function transform(value: string, pattern: string, format: string) {
  return value.replace(new RegExp(pattern), (...groups) =>
    format.replace(/\$(\d+)|\$\{(\d+):\+([^}]*)\}/g, (_, copied, tested, text) =>
      copied ? (groups[copied] ?? '') : groups[tested] ? text : '',
    ),
  );
}

/** Every snippet of a dialect, with the frame that its defaults make as `text`. */
export function expandedSnippets(dialectId: string, now = new Date()) {
  return snippetsOf(findDialect(dialectId)!).map((snippet) => ({ ...snippet, text: expandSnippet(snippet.body, now) }));
}
