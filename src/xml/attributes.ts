import { errorAt, replacing, spanOf, type Finding, type Span } from '../text/finding';
import { quote } from '../text/phrases';
import type { CharacterReader } from './characters';
import type { XmlAttribute } from './element';
import { isXmlSpace } from './escape';
import type { AttributeToken, TagToken } from './tokens';

type Report = (fault: Finding) => void;

const NONE: readonly XmlAttribute[] = [];

/** Keeps offsets rather than spans, in half the memory. */
class Attribute implements XmlAttribute {
  constructor(
    readonly name: string,
    readonly value: string,
    readonly unresolved: boolean,
    private readonly start: number,
    private readonly valueStart: number,
    private readonly valueEnd: number,
  ) {}

  get nameSpan(): Span {
    return spanOf(this.start, this.name.length);
  }

  get valueSpan(): Span {
    return { start: this.valueStart, end: this.valueEnd };
  }
}

/** Reads a start tag's attributes. A damaged tag gets one fault, since the rest of it is a consequence. */
export function readAttributes(
  source: string,
  tag: TagToken,
  characters: CharacterReader,
  report: Report,
): readonly XmlAttribute[] {
  if (tag.attributes.length === 0 && tag.finished && tag.strayAt === undefined) return NONE;
  const attributes = new Map<string, XmlAttribute>();
  for (const token of tag.attributes) {
    const name = source.slice(token.start, token.nameEnd);
    const nameSpan = { start: token.start, end: token.nameEnd };
    const fault = attributeFault(source, token, name);
    if (fault) {
      report(fault);
      attributes.set(name, { name, nameSpan, value: '', valueSpan: nameSpan, unresolved: true });
      return [...attributes.values()];
    }
    if (attributes.has(name)) {
      const message = `${quote(tag.name)} has the attribute ${quote(name)} twice. Remove one.`;
      report(errorAt(nameSpan, 'xml/duplicate-attribute', message));
    } else if (typeof token.value === 'object') {
      const valueSpan = token.value;
      const { text: value, unresolved } = characters.read(valueSpan, 'attribute');
      attributes.set(name, new Attribute(name, value, unresolved, token.start, valueSpan.start, valueSpan.end));
    }
  }
  const fault = tagFault(tag);
  if (fault) report(fault);
  return [...attributes.values()];
}

export function tagFault(tag: TagToken): Finding | undefined {
  if (tag.finished && tag.strayAt === undefined) return undefined;
  const opening = tag.kind === 'close' ? '</' : '<';
  const written = quote(opening + tag.name);
  if (!tag.finished) {
    const name = spanOf(tag.start + opening.length, tag.name.length);
    const fix = replacing(spanOf(tag.end, 0), '>', 'Add `>`');
    return errorAt(name, 'xml/unfinished-tag', `The tag ${written} has no closing \`>\`. Add it.`, fix);
  }
  const expected = tag.kind === 'close' ? '`>`' : 'an attribute such as `name="value"`, `>` or `/>`';
  return errorAt(
    spanOf(tag.strayAt ?? tag.start, 1),
    'xml/malformed-tag',
    `This does not belong in the tag ${written}. Expected ${expected}.`,
  );
}

function attributeFault(source: string, { start, nameEnd, value }: AttributeToken, name: string): Finding | undefined {
  const fault = (message: string): Finding => errorAt({ start, end: nameEnd }, 'xml/malformed-attribute', message);
  if (value === 'unquoted')
    return fault(`The attribute ${quote(name)} needs a value in straight quotes: ${quote(`${name}="…"`)}.`);
  if (value === 'unclosed')
    return fault(`The value of ${quote(name)} has no closing quote before the next \`<\`. Add it, or write \`&lt;\`.`);
  return isXmlSpace(source.charCodeAt(start - 1)) ? undefined : fault(`Put a space before ${quote(name)}.`);
}
