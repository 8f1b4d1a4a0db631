import { errorAt, replacing, spanOf, type Finding } from '../text/finding';
import { nearest, quote } from '../text/phrases';
import { tagFault } from './attributes';
import type { XmlElement } from './element';
import type { TagToken } from './tokens';

const LONG_TEXT = 100_000;
const MOST_TEXTS = 1000;

/** Pairs start and end tags. Where they do not pair up, it guesses the tree that the author meant. */
export class Nesting {
  readonly roots: XmlElement[] = [];
  private readonly open: XmlElement[] = [];
  private readonly texts = new Map<string, string>();

  constructor(private readonly report: (fault: Finding) => void) {}

  get current(): XmlElement | undefined {
    // `at` is a slow call here, and this is asked several times for each tag.
    return this.open.length > 0 ? this.open[this.open.length - 1] : undefined;
  }

  get depth(): number {
    return this.open.length;
  }

  start(element: XmlElement): void {
    element.parent = this.current;
    if (element.parent) adopt(element.parent, element);
    else this.roots.push(element);
    if (!element.selfClosing) this.open.push(element);
  }

  end(tag: TagToken): void {
    const fault = tagFault(tag);
    if (fault) this.report(fault);
    if (this.current?.name === tag.name) return this.close(tag);
    const index = this.open.findLastIndex((element) => element.name === tag.name);
    if (index >= 0) {
      while (this.open.length > index + 1) this.abandon(tag.start);
      this.close(tag);
    } else if (!fault) this.endUnmatched(tag);
    else if (this.current?.name.startsWith(tag.name)) this.close(tag);
  }

  finish(end: number): void {
    while (this.open.length > 0) this.abandon(end);
  }

  private close(tag: TagToken): void {
    const element = this.open.pop();
    if (!element) return;
    element.contentEnd = tag.start;
    element.end = tag.end;
    if (element.children.length > 0) this.compact(element);
  }

  /** A list that has grown has room to spare, and the indentation between children is the same again and again. */
  private compact(element: XmlElement): void {
    const { children, text } = element;
    if (children.length > 1) element.children = children.slice();
    if (element.start < LONG_TEXT) return;
    if (!this.texts.has(text) && this.texts.size < MOST_TEXTS) this.texts.set(text, text);
    element.text = this.texts.get(text) ?? text;
  }

  private endUnmatched(tag: TagToken): void {
    const { current } = this;
    const span = spanOf(tag.start + 2, tag.name.length);
    const written = quote(`</${tag.name}>`);
    const last = current?.children.at(-1);
    const isMisspelt = !last || (last.name !== tag.name && current && resembles(current, tag.name));
    if (current) current.damaged = true;
    if (!current || !isMisspelt) {
      const message = `${written} closes nothing. Remove it, or add its start tag.`;
      return this.report(errorAt(span, 'xml/unmatched-end-tag', message, replacing(tag, '', `Remove ${written}`)));
    }
    const message = `${written} does not match its start tag ${quote(`<${current.name}>`)}. Spell both the same.`;
    const renameEnd = replacing(span, current.name, `Change the end tag to ${quote(current.name)}`);
    const renameStart = replacing(current.nameSpan, tag.name, `Change the start tag to ${quote(tag.name)}`);
    this.report(errorAt(span, 'xml/mismatched-end-tag', message, renameEnd, renameStart));
    this.close(tag);
  }

  /** Ends an element that has no end tag, and hands what were meant as its siblings to its parent. */
  private abandon(limit: number): void {
    const element = this.open.pop();
    if (!element) return;
    const { parent, source } = element;
    const siblings = parent ? element.children.slice(firstSibling(element)) : [];
    element.children = element.children.slice(0, element.children.length - siblings.length);
    if (parent) for (const sibling of siblings) adopt(parent, sibling);
    element.contentEnd = element.end = siblings[0]?.start ?? limit;
    if (!element.damaged) {
      const endTag = `</${element.name}>`;
      const contentLength = source.slice(element.contentStart, element.end).trimEnd().length;
      const fix = replacing(spanOf(element.contentStart + contentLength, 0), endTag, `Add ${quote(endTag)}`);
      const message = `${quote(element.name)} is never closed. Add ${quote(endTag)}.`;
      this.report(errorAt(element.nameSpan, 'xml/unclosed-element', message, fix));
    }
    element.damaged = true;
  }
}

/** Childless elements share one empty list, which must stay empty. */
function adopt(parent: XmlElement, child: XmlElement): void {
  child.parent = parent;
  if (parent.children.length === 0) parent.children = [child];
  else (parent.children as XmlElement[]).push(child);
}

function resembles(element: XmlElement, name: string): boolean {
  return name.replace(/^.*:/, '') === element.local || nearest(name, [element.name]) !== undefined;
}

/** The index of the first child that reads as a sibling: it follows a value, or is indented no deeper. */
function firstSibling(element: XmlElement): number {
  const { children, source, contentStart } = element;
  const holdsValue = /^[ \t\r\n]*[^ \t\r\n<]/.test(source.slice(contentStart, children[0]?.start ?? contentStart));
  if (holdsValue || source[contentStart - 1] !== '>') return 0;
  const indent = indentOf(element)?.length ?? -1;
  if (indent <= 0) return children.length;
  const index = children.findIndex((child) => (indentOf(child)?.length ?? Infinity) <= indent);
  return index < 0 ? children.length : index;
}

/** The white space before an element that starts a line. */
export function indentOf({ source, start }: XmlElement): string | undefined {
  let from = start;
  while (source[from - 1] === ' ' || source[from - 1] === '\t') from--;
  return from === 0 || source[from - 1] === '\n' || source[from - 1] === '\r' ? source.slice(from, start) : undefined;
}
