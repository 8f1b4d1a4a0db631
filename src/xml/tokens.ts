import type { Span } from '../text/finding';
import { isXmlSpace } from './escape';
import { SECTIONS } from './scan';

export interface AttributeToken {
  readonly start: number;
  readonly nameEnd: number;
  /** Inside the quotes, or what is wrong instead. */
  readonly value: Span | 'unquoted' | 'unclosed';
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
  readonly hasStopped: boolean;
  tag(tag: TagToken): void;
  /** An unterminated one runs to the end of the text. */
  section(kind: 'cdata' | 'comment' | 'instruction', span: Span): void;
}

const NAME_START = String.raw`A-Za-z_:\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u1FFF\u2070-\u218F\u2C00-\u2FEF\u3001-\uDFFF\uF900-\uFDCF\uFDF0-\uFEFE\uFF00-\uFFFD`;
const NAME = new RegExp(String.raw`[${NAME_START}][\u0300-\u036F\d.\xB7\u203F\u2040${NAME_START}-]*`, 'y');
const BRACKET = /[<>]/g;
const NO_ATTRIBUTES: readonly AttributeToken[] = [];

/**
 * Finds the tags of a text in any state, in linear time: a damaged tag ends at the next bracket.
 * A general parser's recovery lets one swallow what follows, and takes seconds over a few kilobytes of them.
 */
export function readMarkup(source: string, listener: MarkupListener): void {
  for (let at = source.indexOf('<'); at >= 0 && !listener.hasStopped;) {
    const tag = readTag(source, at);
    if (tag) listener.tag(tag);
    at = source.indexOf('<', tag?.end ?? readSection(source, at, listener));
  }
}

/** Returns where to go on. A `<` that opens nothing is text with a fault in it. */
function readSection(source: string, start: number, listener: MarkupListener): number {
  for (const [opening, { kind, terminator }] of SECTIONS) {
    if (!source.startsWith(opening, start)) continue;
    const at = source.indexOf(terminator, start + opening.length);
    const end = at < 0 ? source.length : at + terminator.length;
    listener.section(kind, { start, end });
    return end;
  }
  return start + 1;
}

function readTag(source: string, start: number): TagToken | undefined {
  const isEndTag = source[start + 1] === '/';
  const nameStart = start + (isEndTag ? 2 : 1);
  let at = endOfName(source, nameStart);
  if (at === nameStart) return undefined;
  const name = source.slice(nameStart, at);
  let attributes: AttributeToken[] | undefined;
  for (at = afterSpace(source, at); !isEndTag && source[at] !== '>';) {
    const attribute = readAttribute(source, at);
    if (attribute) (attributes ??= []).push(attribute);
    if (typeof attribute?.value !== 'object') break;
    at = afterSpace(source, attribute.value.end + 1);
  }
  BRACKET.lastIndex = at;
  const bracket = source[at] === '>' ? at : (BRACKET.exec(source)?.index ?? source.length);
  const finished = source[bracket] === '>';
  const kind = isEndTag ? 'close' : finished && source[bracket - 1] === '/' ? 'empty' : 'open';
  let end = finished ? bracket + 1 : bracket;
  while (!finished && isXmlSpace(source.charCodeAt(end - 1))) end--;
  const strayAt = at < bracket - (kind === 'empty' ? 1 : 0) ? at : undefined;
  return { kind, name, start, end, attributes: attributes ?? NO_ATTRIBUTES, finished, strayAt };
}

function readAttribute(source: string, start: number): AttributeToken | undefined {
  const nameEnd = endOfName(source, start);
  if (nameEnd === start) return undefined;
  const equals = afterSpace(source, nameEnd);
  const opening = afterSpace(source, equals + 1);
  const quote = source[opening];
  if (source[equals] !== '=' || (quote !== '"' && quote !== "'")) return { start, nameEnd, value: 'unquoted' };
  // A value cannot hold `<`, so one that reaches it has lost its closing quote.
  let end = opening + 1;
  while (end < source.length && source[end] !== quote && source[end] !== '<') end++;
  return { start, nameEnd, value: source[end] === quote ? { start: opening + 1, end } : 'unclosed' };
}

function endOfName(source: string, start: number): number {
  NAME.lastIndex = start;
  return NAME.test(source) ? NAME.lastIndex : start;
}

function afterSpace(source: string, start: number): number {
  let at = start;
  while (isXmlSpace(source.charCodeAt(at))) at++;
  return at;
}
