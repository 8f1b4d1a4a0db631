import type { Snippet } from './snippets';

/** The command that a snippet holds, as EPP names it: `domain:create`, `poll`. */
export function commandIn({ body }: Snippet): string {
  const verb = /<command>\s*<(\w+)[^>]*>(?:\s*<(\w+:\w+))?/.exec(body);
  return verb?.[2] ?? verb?.[1] ?? /<(\w+:\w+|hello)/.exec(body)?.[1] ?? '';
}

/** Each typed word must start one of the snippet's. A match in its name comes first, then one in its command. */
export function searchSnippets(snippets: readonly Snippet[], typed: string): Snippet[] {
  const wanted = wordsOf(typed);
  const matches = (text: string): boolean => {
    const words = wordsOf(text);
    return wanted.every((start) => words.some((word) => word.startsWith(start)));
  };
  const named = (snippet: Snippet): string => `${snippet.name} ${snippet.prefix}`;
  const ranks = [
    named,
    (snippet: Snippet): string => `${named(snippet)} ${commandIn(snippet)}`,
    (snippet: Snippet): string => `${named(snippet)} ${commandIn(snippet)} ${snippet.description}`,
  ];
  return [...new Set(ranks.flatMap((textOf) => snippets.filter((snippet) => matches(textOf(snippet)))))];
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}
