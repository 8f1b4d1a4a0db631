import { escapeXml, FORBIDDEN_CHARACTER } from './escape';
import { XML_DECLARATION } from './wire';

export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Strings and numbers are always text. `undefined` and `false` are left out, so a part can be conditional. */
export type Content = Markup | string | number | undefined | false | readonly Content[];

/** An element to be written. Make one with `tag`. */
export class Markup {
  constructor(
    readonly name: string,
    readonly attributes: Attributes,
    readonly children: readonly (Markup | string)[],
  ) {}

  with(attributes: Attributes): Markup {
    return new Markup(this.name, { ...this.attributes, ...attributes }, this.children);
  }
}

/** `tag('domain:name', name).with({ avail: 1 })`. Names are written as given; text and attribute values are escaped. */
export function tag(name: string, ...content: Content[]): Markup {
  return new Markup(name, {}, flatten(content));
}

/** An element that is left out when it has no value. */
export function optionalTag(name: string, value: string | number | undefined): Markup | undefined {
  return value === undefined ? undefined : tag(name, value);
}

/** One element a line, two spaces a level. An element that holds text stays on one line, so its text is unchanged. */
export function render(markup: Markup, indent = ''): string {
  const { name, children } = markup;
  if (children.length === 0 || !children.every((child) => child instanceof Markup)) return indent + inline(markup);
  const lines = children.map((child) => render(child, `${indent}  `));
  return [`${indent}<${opening(markup)}>`, ...lines, `${indent}</${name}>`].join('\n');
}

export function renderDocument(root: Markup): string {
  return `${XML_DECLARATION}\n${render(root)}\n`;
}

function flatten(content: Content): (Markup | string)[] {
  if (content === undefined || content === false || content === '') return [];
  if (content instanceof Markup) return [content];
  return typeof content === 'object' ? content.flatMap(flatten) : [String(content)];
}

function inline(node: Markup | string): string {
  if (typeof node === 'string') return escaped(node).replaceAll('&apos;', "'").replaceAll('&quot;', '"');
  if (node.children.length === 0) return `<${opening(node)}/>`;
  return `<${opening(node)}>${node.children.map(inline).join('')}</${node.name}>`;
}

function opening({ name, attributes }: Markup): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return [name, ...given.map(([key, value]) => `${key}="${escaped(String(value))}"`)].join(' ');
}

const FORBIDDEN_CHARACTERS = new RegExp(FORBIDDEN_CHARACTER, 'gu');

function escaped(text: string): string {
  return escapeXml(text.replace(FORBIDDEN_CHARACTERS, '\uFFFD'));
}
