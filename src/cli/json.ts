export function jsonText(data: unknown): string {
  // JSON lets these through, and a terminal would obey some of them.
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(data, undefined, 2).replace(/[\x7f-\x9f]/g, escaped)}\n`;
}

/** The text of `jsonText` for an array, an item at a time. */
export class JsonArray {
  readonly opening = '[';
  private isEmpty = true;

  item(data: unknown): string {
    const separator = this.isEmpty ? '' : ',';
    this.isEmpty = false;
    return separator + jsonText([data]).slice('['.length, -'\n]\n'.length);
  }

  get closing(): string {
    return this.isEmpty ? ']\n' : '\n]\n';
  }
}
