import { visible } from '../../text/phrases';

/** Text from a schema or a frame as Markdown that shows just that text. Only its `code spans` keep their meaning. */
export function asMarkdown(text: string): string {
  return visible(text)
    .replace(/\s+/g, ' ')
    .replace(/`[^`]+`|[\\`*_{}[\]()<>#+!|~&$:@.-]/g, (found) => (found.length > 1 ? found : `\\${found}`));
}

export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

/** Our own Markdown, for an editor that shows none. */
export function withoutMarkdown(markdown: string): string {
  return markdown.replace(/`([^`]+)`|\\(.)|\*\*/g, (_, code?: string, escaped?: string) =>
    code ? `'${code}'` : (escaped ?? ''),
  );
}
