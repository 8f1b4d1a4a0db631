import { MASK, spellingsOf } from './masking';

// A shorter secret is masked only as a whole word, or it would eat into every other value.
const SHORTEST_MASKED_INSIDE_WORDS = 4;
const PIECE = /<!\[CDATA\[[^]*?\]\]>|<[^<>]*>|[^<]+/g;
const PLAIN_ATTRIBUTE = /(\s(?!xmlns|code\s*=|version\s*=|encoding\s*=)[^\s=]+\s*=\s*)("[^"]*"|'[^']*')/g;

/** Masks values that are secret because of where they came from, whichever element they turn up in. */
export class Concealer {
  private readonly spellings = new Set<string>();
  private pattern: RegExp | undefined;

  add(secret: string): void {
    if (secret.trim() === '' || this.spellings.has(secret)) return;
    // A message shows a value on one line, and only the start of a long one.
    const asQuoted = secret
      .trim()
      .replace(/[\r\n\t]+/g, ' ')
      .replaceAll('`', "'")
      .slice(0, 79);
    for (const spelling of [...spellingsOf(secret), ...spellingsOf(secret.trim()), asQuoted])
      this.spellings.add(spelling);
    this.pattern = undefined;
  }

  words(text: string): string {
    if (this.spellings.size === 0) return text;
    this.pattern ??= new RegExp(
      [...this.spellings]
        .sort((a, b) => b.length - a.length)
        .map(patternOf)
        .join('|'),
      'gi',
    );
    return text.replace(this.pattern, MASK);
  }

  /** Names, namespaces and the result code stay, so the frame can still be read. */
  xml(text: string): string {
    if (this.spellings.size === 0) return text;
    return text.replace(PIECE, (piece) =>
      piece.startsWith('<') && !piece.startsWith('<!')
        ? piece.replace(PLAIN_ATTRIBUTE, (_whole, name: string, value: string) => name + this.words(value))
        : this.words(piece),
    );
  }
}

function patternOf(spelling: string): string {
  const literal = spelling.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return spelling.length < SHORTEST_MASKED_INSIDE_WORDS ? String.raw`(?<![\w&#])${literal}(?!\w)` : literal;
}
