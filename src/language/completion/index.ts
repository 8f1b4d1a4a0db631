import type { SchemaModel } from '../../schema/model';
import type { Span } from '../../text/finding';
import type { XmlElement } from '../../xml/element';
import type { FileKind } from '../../xml/frames';
import { parseXml } from '../../xml/parse';
import { scanMarks } from '../../xml/scan';
import { scriptSuggestions } from '../directives/completion';
import type { EppFrame } from '../document';
import type { CheckSettings } from '../document/check-settings';
import { elementAt } from '../document/cursor';
import { attributeSuggestions, attributeValueSuggestions } from './attributes';
import { contentSuggestions, renameSuggestions } from './content';
import { frameSuggestions } from './frames';
import { withoutRefused } from './refused';
import { asSnippet, type Suggestion } from './suggestion';

const NAME = /[\w:.-]*/y;
const IN_START_TAG =
  /^<[^\s<>/!?]+(?:\s+[^\s=<>]+\s*=\s*(?:"[^"]*"|'[^']*'))*\s+(?:([\w:.-]*)|([\w:.-]+)\s*=\s*(?:"([^"]*)|'([^']*)))$/;
const LONGEST_TAG = 4000;

/** What may be typed at an offset, counted from the start of the frame. The text may be in any state. */
export function suggestionsIn(
  frame: EppFrame,
  offset: number,
  model: SchemaModel,
  settings: CheckSettings = {},
  kind: FileKind = 'xml',
): Suggestion[] {
  const found = scriptSuggestions(frame, offset, settings) ?? markupSuggestions(frame, offset, model, kind);
  return withPresentValue(withoutRefused(found, frame, settings), frame.text);
}

/** A value that is one of its choices already gets them all, with their meanings, so that it can be changed. */
function withPresentValue(suggestions: Suggestion[], text: string): Suggestion[] {
  const present = suggestions.find(
    ({ kind, label, span }) => kind === 'value' && text.slice(span.start, span.end) === label,
  );
  if (!present) return suggestions;
  const others = suggestions.filter((one) => one !== present).map((one) => ({ ...one, filterText: present.label }));
  return [{ ...present, isPresent: true }, ...others];
}

function markupSuggestions(frame: EppFrame, offset: number, model: SchemaModel, kind: FileKind): Suggestion[] {
  const { text } = frame;
  if (isInSection(text, offset)) return [];
  const frames = frameSuggestions(frame, offset, kind === 'xml');
  if (frames) return frames;
  const tagStart = offset === 0 ? -1 : text.lastIndexOf('<', offset - 1);
  const tag = tagStart < 0 || offset - tagStart > LONGEST_TAG ? '>' : text.slice(tagStart, offset);
  const nameEnd = endOf(NAME, text, offset);
  const found = elementAt(frame.tree.root, tagStart + 1);
  const element = found?.start === tagStart ? found : undefined;
  if (/^<\/[\w:.-]*$/.test(tag)) return endTagSuggestions(text, withBracket(text, tagStart, nameEnd));
  if (/^<[\w:.-]*$/.test(tag)) {
    if (element && !element.damaged) return renameSuggestions(element, model, frame.choice.dialect);
    const span = withBracket(text, tagStart, nameEnd);
    return [
      ...contentSuggestions(frame, span, model),
      ...(tag === '<' && frame.tree.root?.damaged ? endTagSuggestions(text, span) : []),
    ];
  }
  const inTag = IN_START_TAG.exec(tag);
  if (inTag) return element ? startTagSuggestions(frame, element, inTag, offset, model) : [];
  if (!tag.includes('>')) return [];
  const wordStart = offset - (/[^\s<>]*$/.exec(text.slice(Math.max(0, offset - 200), offset))?.[0].length ?? 0);
  return contentSuggestions(frame, { start: wordStart, end: endOf(/[^\s<>]*/y, text, offset) }, model);
}

function startTagSuggestions(
  { text, choice }: EppFrame,
  element: XmlElement,
  typed: RegExpExecArray,
  offset: number,
  model: SchemaModel,
): Suggestion[] {
  const [, partialName, name = '', doubleQuoted, singleQuoted] = typed;
  if (partialName !== undefined) {
    return attributeSuggestions(
      element,
      { start: offset - partialName.length, end: endOf(NAME, text, offset) },
      model,
      choice.dialect,
    );
  }
  const start = offset - (doubleQuoted ?? singleQuoted ?? '').length;
  return attributeValueSuggestions(
    element,
    name,
    { start, end: endOf(/[^\s"'<>]*(?=["'])|/y, text, offset) },
    model,
    choice.dialect,
  );
}

function endOf(sticky: RegExp, text: string, from: number): number {
  sticky.lastIndex = from;
  return sticky.test(text) ? sticky.lastIndex : from;
}

/** An editor may have closed the bracket already. */
function withBracket(text: string, start: number, nameEnd: number): Span {
  return { start, end: text[nameEnd] === '>' ? nameEnd + 1 : nameEnd };
}

function isInSection(text: string, offset: number): boolean {
  for (const { kind, start, end } of scanMarks(text)) {
    if (start >= offset) break;
    if (offset < end && kind !== 'open' && kind !== 'close') return true;
  }
  return false;
}

function endTagSuggestions(text: string, span: Span): Suggestion[] {
  const isOpen = (element: XmlElement | undefined): element is XmlElement =>
    element !== undefined && !element.selfClosing && element.contentEnd === span.start;
  let innermost = parseXml(text.slice(0, span.start)).root;
  if (!isOpen(innermost)) return [];
  for (let last = innermost.children.at(-1); isOpen(last); last = last.children.at(-1)) innermost = last;
  const endTag = `</${innermost.name}>`;
  return [{ label: endTag, kind: 'element', detail: 'End tag', span, snippet: asSnippet(endTag) }];
}
