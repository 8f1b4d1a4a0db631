const CLASSES: Readonly<Record<string, string>> = {
  d: String.raw`\p{Nd}`,
  D: String.raw`\P{Nd}`,
  s: String.raw`[ \t\r\n]`,
  S: String.raw`[^ \t\r\n]`,
  w: String.raw`[^\p{P}\p{Z}\p{C}]`,
  W: String.raw`[\p{P}\p{Z}\p{C}]`,
  i: String.raw`[\p{L}_:]`,
  c: String.raw`[\p{L}\p{N}\p{M}_:.\-]`,
};
const TOKEN = /\\[pP]\{[^}]*\}|\\.|-\[|\[\^|./gsu;
const translated = new Map<string, RegExp | undefined>();

/** An XML Schema pattern as a RegExp; undefined if it uses what JavaScript lacks, which leaves it to libxml2. */
export function toRegExp(pattern: string): RegExp | undefined {
  if (!translated.has(pattern)) {
    try {
      translated.set(pattern, new RegExp(`^(?:${translate(pattern)})$`, 'v'));
    } catch {
      translated.set(pattern, undefined);
    }
  }
  return translated.get(pattern);
}

function translate(pattern: string): string {
  const tokens = pattern.match(TOKEN) ?? [];
  let inClass = false;
  return tokens
    .map((token, index) => {
      if (token.startsWith('\\'))
        return CLASSES[token.slice(1)] ?? (/^.[pPnrt]/.test(token) ? token : literal(token.slice(1)));
      if (token === '-[' && inClass) throw new SyntaxError('Class subtraction is not translated');
      if (!inClass) {
        inClass = token.includes('[');
        return token === '^' || token === '$' ? literal(token) : token === '.' ? String.raw`[^\r\n]` : token;
      }
      inClass = token !== ']';
      const isRange = token === '-' && !tokens[index - 1]?.includes('[') && tokens[index + 1] !== ']';
      return token === ']' || isRange ? token : literal(token);
    })
    .join('');
}

function literal(character: string): string {
  return `\\u{${character.codePointAt(0)?.toString(16)}}`;
}
