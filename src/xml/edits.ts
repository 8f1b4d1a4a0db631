import { spanOf, type Edit, type Span } from '../text/finding';
import type { XmlElement } from './element';
import { escapeXml, isXmlSpace } from './escape';
import { indentOf } from './nesting';

/** Edits on the user's own text, which keep its layout. */

export function renaming(element: XmlElement, name: string, addedAttributes = ''): Edit[] {
  const hasEndTag =
    element.source.startsWith(`</${element.name}`, element.contentEnd) && element.end > element.contentEnd;
  const endTag = hasEndTag ? [{ ...spanOf(element.contentEnd + 2, element.name.length), text: name }] : [];
  return [{ ...element.nameSpan, text: name + addedAttributes }, ...endTag];
}

/** Takes the white space before it along, so no blank line is left. */
export function removal(source: string, { start, end }: Span): Edit {
  let from = start;
  while (isXmlSpace(source.charCodeAt(from - 1))) from--;
  return { start: from, end, text: '' };
}

export function lineEndOf(source: string): string {
  return source.includes('\r\n') ? '\r\n' : '\n';
}

/** Puts markup among an element's children. Its inner lines must be indented by tabs, one a level. */
export function insertion(parent: XmlElement, index: number, markup: string): Edit {
  const [before, after] = [parent.children[index - 1], parent.children[index]];
  const outer = indentOf(parent);
  const neighbour = before ?? after;
  const indent = neighbour ? indentOf(neighbour) : outer === undefined ? undefined : outer + indentStepOf(parent);
  const lineEnd = lineEndOf(parent.source);
  const newLine = indent === undefined ? '' : lineEnd + indent;
  const step = indent === undefined ? '' : indentStepOf(parent);
  const text = markup.replace(/\n(\t*)/g, (_, tabs: string) => newLine + step.repeat(tabs.length));
  if (before) return { ...spanOf(before.end, 0), text: newLine + text };
  if (after) return { ...spanOf(after.start, 0), text: text + newLine };
  const content = newLine + text + (indent === undefined ? '' : lineEnd + outer);
  if (parent.selfClosing) return { start: parent.end - 2, end: parent.end, text: `>${content}</${parent.name}>` };
  const isBlank = parent.source.slice(parent.contentStart, parent.contentEnd).trim() === '';
  return { start: parent.contentStart, end: isBlank ? parent.contentEnd : parent.contentStart, text: content };
}

function indentStepOf(element: XmlElement): string {
  const outer = element.parent && indentOf(element.parent);
  return (outer !== undefined && indentOf(element)?.slice(outer.length)) || '  ';
}

/** Gives an element this text in place of all that it holds. */
export function replacingContent(element: XmlElement, text: string): Edit {
  if (element.selfClosing)
    return { start: element.end - 2, end: element.end, text: `>${escapeXml(text)}</${element.name}>` };
  return { start: element.contentStart, end: element.contentEnd, text: escapeXml(text) };
}
