const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

/** Matches what XML 1.0 cannot carry at all, not even as a character reference. */
export const FORBIDDEN_CHARACTER = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

/** Safe in element text and in an attribute value with either quote. */
export function escapeXml(value: string): string {
  return value.replace(/[&<>"'\t\n\r]/g, (character) => ESCAPES[character] ?? character);
}

/** What `&name;` stands for, or undefined if XML does not define it. */
export function resolveReference(name: string): string | undefined {
  if (!/^#(?:\d+|x[\da-fA-F]+)$/.test(name)) return ENTITIES.get(name);
  const point = Number(`0${name.slice(1)}`);
  if (point > 0x10ffff) return undefined;
  const character = String.fromCodePoint(point);
  return FORBIDDEN_CHARACTER.test(character) ? undefined : character;
}

/** Leaves anything that is not a reference as it stands. */
export function unescapeXml(raw: string): string {
  return raw.includes('&') ? raw.replace(/&(#?\w+);/g, (whole, name: string) => resolveReference(name) ?? whole) : raw;
}

export function isXmlSpace(code: number): boolean {
  return code === 32 || code === 10 || code === 13 || code === 9;
}

/** Unlike `trim`, this keeps no-break spaces, which XML counts as text. */
export function trimXml(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isXmlSpace(text.charCodeAt(start))) start++;
  while (end > start && isXmlSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** A comment cannot hold two hyphens in a row, as punycode does, so there they become look-alikes. */
export function commentText(lines: readonly string[]): string {
  const safe = lines.map((line) => line.replace(/-{2,}/g, (hyphens) => '\u2010'.repeat(hyphens.length)));
  return safe.length === 1
    ? `<!-- ${safe[0]} -->`
    : ['<!--', ...safe.map((line) => line && `  ${line}`), '-->'].join('\n');
}
