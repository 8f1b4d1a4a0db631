import type { TreeCursor } from '@lezer/common';
import { parser } from '@lezer/xml';
import type { Span } from './finding';

export interface AttributeToken extends Span {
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

/** Takes the tags from Lezer but not its nesting, which puts an unclosed element's siblings inside it. */
export function readMarkup(source: string, listener: MarkupListener): void {
  const cursor = parser.parse(source).cursor();
  for (let enter = true; cursor.next(enter);) {
    const type = cursor.name;
    enter = type === 'Element';
    if (enter || type === 'Text') continue;
    const kind = TAG_KINDS.get(type);
    const span = { start: cursor.from, end: cursor.to };
    if (kind) {
      const tag = readTag(source, cursor, kind);
      if (tag) listener.tag(tag);
    } else if (type === 'Cdata') listener.cdata(span);
    else if (type === 'Comment') listener.comment(span);
    else if (type === 'ProcessingInst') listener.instruction(span);
    else enter = true;
  }
}

/** Undefined for a `<` that no name follows directly: that is text with a fault in it. */
function readTag(source: string, cursor: TreeCursor, kind: TagToken['kind']): TagToken | undefined {
  const start = cursor.from;
  const nameStart = start + (kind === 'close' ? 2 : 1);
  const attributes: AttributeToken[] = [];
  let name = '';
  let end = nameStart;
  let finished = false;
  let strayAt: number | undefined;
  if (!cursor.firstChild()) return undefined;
  do {
    const { name: type, from, to } = cursor;
    if (to === from) continue;
    if (type === 'TagName' && from === nameStart) name = source.slice(from, to);
    else if (type === 'Attribute') attributes.push(readAttribute(cursor));
    else if (type === 'EndTag' || type === 'SelfCloseEndTag') finished = true;
    else if (from > start) strayAt ??= from;
    end = to;
  } while (cursor.nextSibling());
  cursor.parent();
  if (!name || source[start] !== '<') return undefined;
  return { kind: kind === 'empty' && !finished ? 'open' : kind, name, start, end, attributes, finished, strayAt };
}

function readAttribute(cursor: TreeCursor): AttributeToken {
  const { from: start, to: end } = cursor;
  let nameEnd = start;
  let quoted: Span | undefined;
  if (cursor.firstChild()) {
    do {
      if (cursor.name === 'AttributeName') nameEnd = cursor.to;
      else if (cursor.name === 'AttributeValue') quoted = { start: cursor.from, end: cursor.to };
    } while (cursor.nextSibling());
    cursor.parent();
  }
  return { start, end, nameEnd, quoted };
}
