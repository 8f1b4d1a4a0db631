import type { TreeCursor } from '@lezer/common';
import { parser } from '@lezer/xml';
import type { Span } from './finding';

export interface AttributeToken {
  readonly start: number;
  readonly nameEnd: number;
  /** With its quotes; absent if the value is missing or not quoted. */
  readonly quoted: Span | undefined;
}

export interface TagToken extends Span {
  readonly kind: 'open' | 'empty' | 'close';
  readonly name: string;
  readonly attributes: readonly AttributeToken[];
  /** It ends with its `>`. */
  readonly finished: boolean;
  /** Where the first thing starts that does not belong in a tag. */
  readonly strayAt: number | undefined;
}

/** Receives the markup of a text in order. Whatever lies between two calls is text. */
export interface MarkupListener {
  tag(tag: TagToken): void;
  cdata(span: Span): void;
  comment(span: Span): void;
  instruction(span: Span): void;
}

const TAG_KINDS = new Map<string, TagToken['kind']>([
  ['OpenTag', 'open'],
  ['SelfClosingTag', 'empty'],
  ['CloseTag', 'close'],
  ['MismatchedCloseTag', 'close'],
]);

// How much text may be parsed over again after damaged tags, so that a text full of them stays linear.
const RESTART_BUDGET = 2_000_000;

/** Takes the tags from Lezer but not its nesting, which puts an unclosed element's siblings inside it. */
export function readMarkup(source: string, listener: MarkupListener): void {
  let budget = RESTART_BUDGET;
  for (let from: number | undefined = 0; from !== undefined && from < source.length;) {
    budget -= source.length - from;
    from = readFrom(source, from, listener, budget > 0);
  }
}

/** Lezer lets a damaged tag swallow what follows. Returns where to start afresh after one. */
function readFrom(source: string, from: number, listener: MarkupListener, mayRestart: boolean): number | undefined {
  const cursor = parser.parse(source.slice(from)).cursor();
  for (let enter = true; cursor.next(enter);) {
    const type = cursor.name;
    enter = type === 'Element';
    if (enter || type === 'Text') continue;
    const kind = TAG_KINDS.get(type);
    const span = { start: from + cursor.from, end: from + cursor.to };
    if (kind) {
      const tag = readTag(source, cursor, from, kind);
      const cut = tag && cutAtDamage(source, tag);
      if (tag) listener.tag(cut ?? tag);
      if (mayRestart && (cut ?? !tag)) return cut?.end ?? span.start + 1;
    } else if (type === 'Cdata') listener.cdata(span);
    else if (type === 'Comment') listener.comment(span);
    else if (type === 'ProcessingInst') listener.instruction(span);
    else enter = true;
  }
  return undefined;
}

/** Undefined for a `<` that no name follows directly: that is text with a fault in it. */
function readTag(source: string, cursor: TreeCursor, offset: number, kind: TagToken['kind']): TagToken | undefined {
  const start = offset + cursor.from;
  const nameStart = start + (kind === 'close' ? 2 : 1);
  const attributes: AttributeToken[] = [];
  let name = '';
  let end = nameStart;
  let finished = false;
  let strayAt: number | undefined;
  if (!cursor.firstChild()) return undefined;
  do {
    const [type, from, to] = [cursor.name, offset + cursor.from, offset + cursor.to];
    if (to === from) continue;
    if (type === 'TagName' && from === nameStart) name = source.slice(from, to);
    else if (type === 'Attribute') attributes.push(readAttribute(cursor, offset));
    else if (type === 'EndTag' || type === 'SelfCloseEndTag') finished = true;
    else if (from > start) strayAt ??= from;
    end = to;
  } while (cursor.nextSibling());
  cursor.parent();
  if (!name || source[start] !== '<') return undefined;
  return { kind: kind === 'empty' && !finished ? 'open' : kind, name, start, end, attributes, finished, strayAt };
}

/** A damaged tag ends at the first `>` after the damage, or is unfinished if a `<` comes first. */
function cutAtDamage(source: string, tag: TagToken): TagToken | undefined {
  const broken = tag.attributes.find(({ quoted }) => !quoted || !isClosedValue(source, quoted));
  if (!broken && tag.finished && tag.strayAt === undefined) return undefined;
  const damageAt = Math.min(broken?.start ?? tag.end, tag.strayAt ?? tag.end);
  const bracket = /[<>]/g;
  bracket.lastIndex = damageAt;
  const at = bracket.exec(source)?.index ?? source.length;
  const finished = source[at] === '>';
  const end = finished ? at + 1 : tag.start + source.slice(tag.start, at).trimEnd().length;
  const attributes = tag.attributes
    .filter(({ start }) => start < at)
    .map((token) =>
      token.quoted && token.quoted.end > at
        ? { ...token, quoted: { start: token.quoted.start, end: token.quoted.start } }
        : token,
    );
  const kind = tag.kind === 'close' ? 'close' : finished && source[at - 1] === '/' ? 'empty' : 'open';
  return { ...tag, kind, end, finished, attributes, strayAt: finished ? (tag.strayAt ?? damageAt) : undefined };
}

/** A value that runs across tags has lost its closing quote. */
export function isClosedValue(source: string, { start, end }: Span): boolean {
  const value = source.slice(start, end);
  const tagEnd = value.indexOf('>');
  return value.length >= 2 && value.at(-1) === value[0] && (tagEnd < 0 || !value.includes('<', tagEnd));
}

function readAttribute(cursor: TreeCursor, offset: number): AttributeToken {
  const start = offset + cursor.from;
  let nameEnd = start;
  let quoted: Span | undefined;
  if (cursor.firstChild()) {
    do {
      if (cursor.name === 'AttributeName') nameEnd = offset + cursor.to;
      else if (cursor.name === 'AttributeValue') quoted = { start: offset + cursor.from, end: offset + cursor.to };
    } while (cursor.nextSibling());
    cursor.parent();
  }
  return { start, nameEnd, quoted };
}
