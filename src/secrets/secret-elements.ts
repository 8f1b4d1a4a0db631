import { shifted, type Span } from '../text/finding';
import { splitName } from '../xml/element';
import { isXmlSpace } from '../xml/escape';
import { scanMarks, type Mark } from '../xml/scan';
import { isSecretElement, isSecretName, MENTIONS_SECRET, namesSecret } from './secret-names';

const ATTRIBUTE = /\s([\w:.-]+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)')/dg;
const REST_OF_TAG = /(?:\s+[\w:.-]+\s*=\s*(?:"[^"<]*"|'[^'<]*')){0,50}\s*(\/?)>/y;
const MAX_EMBEDDING = 3;

/**
 * Where the content of secret elements lies. It reads marks, not a tree: in a damaged frame a secret may hold markup,
 * or lack either tag, and a comment, a CDATA section or escaped text may hold a whole frame.
 */
export function secretElementSpans(text: string, depth = 0): Span[] {
  if (!MENTIONS_SECRET.test(text)) return [];
  const spans = new SecretFinder(text, depth).find();
  if (depth > 0 || !text.includes('&lt;')) return spans;
  // Padded to the same length, so that offsets stay true.
  const unescaped = text.replace(/[<>]/g, '\0').replaceAll('&lt;', '   <').replaceAll('&gt;', '>   ');
  const escaped = unescaped.matchAll(/[^\0]+/g);
  return spans.concat(
    [...escaped].flatMap(({ 0: piece, index }) =>
      piece.includes('<') ? secretElementSpans(piece, 1).map((span) => shifted(span, index)) : [],
    ),
  );
}

function localOf(mark: Mark): string {
  return splitName(mark.name)[1].toLowerCase();
}

class SecretFinder {
  private readonly marks: Mark[];
  private readonly spans: Span[] = [];
  private readonly neverClosed = new Set<string>();

  constructor(
    private readonly text: string,
    private readonly depth: number,
  ) {
    this.marks = [...scanMarks(text)];
  }

  find(): Span[] {
    for (let at = 0; at < this.marks.length; at++) {
      const mark = this.marks[at];
      if (mark?.name === '') this.section(mark);
      else if (mark?.kind === 'close') {
        if (isSecretName(splitName(mark.name)[1])) this.contentBefore(at);
      } else if (mark && (this.attributes(mark) || this.isSecret(mark, at))) at = this.element(mark, at);
    }
    return this.spans;
  }

  private isSecret({ name }: Mark, at: number): boolean {
    const before = this.marks[at - 1];
    return isSecretElement(...splitName(name), before?.kind === 'open' ? splitName(before.name)[1] : '');
  }

  /** Takes in the values of secret attributes. True if one says that the element's own text is a secret. */
  private attributes(tag: Mark): boolean {
    if (this.text[tag.end] === '>') return false;
    const found = [...this.text.slice(tag.end, this.restOf(tag).end).matchAll(ATTRIBUTE)];
    const isNamed = found.some(([, name = '', double, single]) => namesSecret(name, double ?? single ?? ''));
    for (const { 1: name = '', indices } of found) {
      const [start, end] = indices?.[2] ?? indices?.[3] ?? [0, 0];
      const [prefix, local] = splitName(name);
      if (prefix !== 'xmlns' && (isSecretName(local) || (isNamed && local === 'value')))
        this.add(tag.end + start, tag.end + end);
    }
    return isNamed;
  }

  private section({ start, end, kind }: Mark): void {
    if (this.depth >= MAX_EMBEDDING || kind === 'doctype') return;
    const content = this.text.slice(start + 2, end - (kind === 'instruction' ? 2 : 3));
    for (const span of secretElementSpans(content, this.depth + 1)) this.spans.push(shifted(span, start + 2));
  }

  /** Returns the index of the last mark that it has dealt with. */
  private element(open: Mark, at: number): number {
    const { end: start, isEmpty } = this.restOf(open);
    if (isEmpty) return at;
    if (localOf(open) === 'authinfo' && this.holdsElements(start, at)) return this.container(at);
    const close = this.closeOf(localOf(open), at);
    this.add(start, this.marks[close]?.start ?? this.text.length);
    return close;
  }

  private holdsElements(start: number, at: number): boolean {
    let next = at + 1;
    while (this.marks[next]?.kind === 'comment') next++;
    const child = this.marks[next];
    if (child?.kind !== 'open') return false;
    if (!/^(?:ext|null)$/.test(localOf(child)) && !isSecretName(splitName(child.name)[1])) return false;
    return this.text.slice(start, this.marks[at + 1]?.start).trim() === '';
  }

  /** The tags of its children stay readable; all else in it is secret. */
  private container(opening: number): number {
    for (let at = opening + 1; at < this.marks.length; at++) {
      const mark = this.marks[at];
      this.textBefore(at);
      if (!mark || mark.kind === 'close') return at;
      if (mark.kind === 'comment') this.add(mark.start + 4, mark.end - 3);
      else if (mark.kind !== 'open') this.add(mark.start, mark.end);
      else if (localOf(mark) === 'authinfo') return at - 1;
      else at = this.element(mark, at);
    }
    return this.marks.length;
  }

  /** Without its own end tag, an element reaches to the first end tag that no text follows. */
  private closeOf(local: string, at: number): number {
    if (!this.neverClosed.has(local)) {
      const own = this.nextClose(at, (mark) => localOf(mark) === local);
      if (own < this.marks.length) return own;
      this.neverClosed.add(local);
    }
    const ending = /\s*>\s*(?:<|$)/y;
    return this.nextClose(at, (mark) => {
      ending.lastIndex = mark.end;
      return ending.test(this.text);
    });
  }

  private nextClose(at: number, fits: (mark: Mark) => boolean): number {
    for (let next = at + 1; next < this.marks.length; next++) {
      const mark = this.marks[next];
      if (mark?.kind === 'close' && fits(mark)) return next;
    }
    return this.marks.length;
  }

  /** Of an end tag whose start tag is lost or damaged. With its `>` gone, the start tag's name runs into the secret. */
  private contentBefore(close: number): void {
    let at = close - 1;
    while (this.marks[at]?.name === '') at--;
    const [tag, end] = [this.marks[at], this.marks[close]];
    if (!end) return;
    const start = tag ? this.restOf(tag).end : 0;
    const runsOn = tag?.kind === 'open' && start === tag.end && tag.name.startsWith(end.name);
    this.add(runsOn ? tag.start + 1 + end.name.length : start, end.start);
  }

  private textBefore(at: number): void {
    const previous = this.marks[at - 1];
    const end = this.marks[at]?.start ?? this.text.length;
    if (previous?.kind === 'cdata') this.add(previous.start, end);
    else this.add(previous?.name ? this.restOf(previous).end : (previous?.end ?? 0), end);
  }

  private restOf(tag: Mark): { end: number; isEmpty: boolean } {
    REST_OF_TAG.lastIndex = tag.end;
    const rest = REST_OF_TAG.exec(this.text);
    return { end: rest ? REST_OF_TAG.lastIndex : tag.end, isEmpty: rest?.[1] === '/' };
  }

  private add(start: number, end: number): void {
    while (start < end && isXmlSpace(this.text.charCodeAt(start))) start++;
    while (end > start && isXmlSpace(this.text.charCodeAt(end - 1))) end--;
    if (start < end) this.spans.push({ start, end });
  }
}
