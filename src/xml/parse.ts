import { errorAt, spanOf, type Finding, type Span } from '../text/finding';
import { quote } from '../text/phrases';
import { readAttributes } from './attributes';
import { CharacterReader } from './characters';
import { splitName, XmlElement } from './element';
import { MAX_ATTRIBUTES, MAX_DEPTH, MAX_DIAGNOSTICS, MAX_PREFIXES, MAX_SCOPES } from './limits';
import { Nesting } from './nesting';
import { isEppName, refusalOf, tooDeep } from './scan';
import { OUTERMOST_SCOPE, Scopes } from './scopes';
import { readMarkup, type MarkupListener, type TagToken } from './tokens';
import { tooMany } from './too-many-parts';
import type { VariableLookup } from './variables';

export interface UndeclaredPrefix {
  readonly element: XmlElement;
  readonly prefix: string;
  /** The element's or attribute's name. */
  readonly span: Span;
}

export interface XmlTree {
  readonly root: XmlElement | undefined;
  /** Why the text is not well-formed, undeclared prefixes aside. libxml2 has the last word on that. */
  readonly faults: readonly Finding[];
  readonly undeclared: readonly UndeclaredPrefix[];
  /** The namespaces that it declares. */
  readonly declared: readonly string[];
}

/** Never throws: broken text yields a tree, with faults alongside. Without `variables`, `{{name}}` is plain text. */
export function parseXml(source: string, variables?: VariableLookup): XmlTree {
  const refusal = refusalOf(source);
  return refusal
    ? { root: undefined, faults: [refusal], undeclared: [], declared: [] }
    : new TreeBuilder(source, variables).build();
}

/** It is past a limit, and so was not read at all. */
export function isRefused({ root, faults }: XmlTree): boolean {
  return !root && /^xml\/(?:too-|doctype)/.test(faults[0]?.code ?? '');
}

class TreeBuilder implements MarkupListener {
  private readonly faults: Finding[] = [];
  private readonly undeclared: UndeclaredPrefix[] = [];
  private readonly report = (fault: Finding): void => {
    if (this.faults.length <= MAX_DIAGNOSTICS) this.faults.push(fault);
  };
  private readonly nesting = new Nesting(this.report);
  private readonly characters: CharacterReader;
  private readonly scopes = new Scopes();
  private position = 0;
  private refusal: Finding | undefined;

  constructor(
    private readonly source: string,
    variables: VariableLookup | undefined,
  ) {
    this.characters = new CharacterReader(source, this.report, variables);
  }

  build(): XmlTree {
    readMarkup(this.source, this);
    if (this.refusal) return { root: undefined, faults: [this.refusal], undeclared: [], declared: [] };
    this.textBefore(spanOf(this.source.length, 0));
    this.nesting.finish(this.source.length);
    this.characters.reportForbiddenCharacters();
    return {
      root: this.chooseRoot(),
      faults: this.faults,
      undeclared: this.undeclared,
      declared: this.scopes.declared,
    };
  }

  get hasStopped(): boolean {
    return this.refusal !== undefined;
  }

  tag(tag: TagToken): void {
    this.textBefore(tag);
    if (tag.kind === 'close') this.nesting.end(tag);
    else if (tag.attributes.length > MAX_ATTRIBUTES)
      this.refusal = tooMany(spanOf(tag.start + 1, tag.name.length), MAX_ATTRIBUTES, 'attributes on one element');
    else if (this.nesting.depth < MAX_DEPTH) this.nesting.start(this.elementOf(tag));
    else this.refusal = tooDeep(spanOf(tag.start + 1, tag.name.length));
  }

  section(kind: 'cdata' | 'comment' | 'instruction', span: Span): void {
    this.textBefore(span);
    if (kind === 'instruction') this.isTerminated(span, '<?', '?>', 'declaration or directive');
    else this[kind](span);
  }

  private cdata(span: Span): void {
    const opening = '<![CDATA[';
    if (!this.isTerminated(span, opening, ']]>', 'CDATA section')) return;
    if (this.nesting.current) this.addText({ start: span.start + opening.length, end: span.end - 3 }, 'cdata');
    else this.reportOutsideRoot(span);
  }

  private comment(span: Span): void {
    if (!this.isTerminated(span, '<!--', '-->', 'comment')) return;
    const dashes = this.source.indexOf('--', span.start + 4);
    if (dashes < span.end - 3) {
      this.report(errorAt(spanOf(dashes, 2), 'xml/comment', 'A comment cannot hold `--`. Put a space between them.'));
    }
  }

  private isTerminated(span: Span, opening: string, terminator: string, what: string): boolean {
    if (span.end - span.start >= opening.length + terminator.length && this.source.endsWith(terminator, span.end)) {
      return true;
    }
    const message = `This ${what} never ends. Add \`${terminator}\`.`;
    this.report(errorAt(spanOf(span.start, opening.length), 'xml/unterminated', message));
    for (let open = this.nesting.current; open; open = open.parent) open.damaged = true;
    return false;
  }

  private textBefore(markup: Span): void {
    const span = { start: this.position, end: markup.start };
    this.position = markup.end;
    if (span.start >= span.end) return;
    if (this.nesting.current) this.addText(span, 'text');
    else this.reportOutsideRoot(span);
  }

  private addText(span: Span, place: 'text' | 'cdata'): void {
    const element = this.nesting.current;
    if (!element) return;
    const { text, unresolved } = this.characters.read(span, place);
    element.text += text;
    element.unresolved ||= unresolved;
  }

  private reportOutsideRoot({ start, end }: Span): void {
    const text = /[^ \t\r\n\uFEFF][^\r\n]*/.exec(this.source.slice(start, end));
    if (!text) return;
    const message = 'Text cannot stand outside the root element. Remove it, or put it in `<!-- -->`.';
    this.report(errorAt(spanOf(start + text.index, text[0].length), 'xml/text-outside-root', message));
  }

  private elementOf(tag: TagToken): XmlElement {
    const faultsBefore = this.faults.length;
    const attributes = readAttributes(this.source, tag, this.characters, this.report);
    const scope = this.scopes.with(this.nesting.current?.scope ?? OUTERMOST_SCOPE, attributes);
    const element = new XmlElement(this.source, tag.name, tag.start, tag.end, attributes, scope);
    if (scope.size > MAX_PREFIXES + 1) this.refusal = tooMany(element.nameSpan, MAX_PREFIXES, 'prefixes in force');
    if (this.scopes.count > MAX_SCOPES)
      this.refusal = tooMany(element.nameSpan, MAX_SCOPES, 'different namespace declarations');
    element.selfClosing = tag.kind === 'empty';
    element.damaged = !tag.finished || this.faults.length > faultsBefore;
    element.namespace = scope.get(element.prefix) ?? '';
    if (element.prefix && !element.namespace) {
      this.undeclared.push({ element, prefix: element.prefix, span: element.nameSpan });
    }
    for (const attribute of attributes) {
      const [prefix] = splitName(attribute.name);
      if (prefix && prefix !== 'xmlns' && !scope.has(prefix)) {
        this.undeclared.push({ element, prefix, span: attribute.nameSpan });
      }
    }
    return element;
  }

  private chooseRoot(): XmlElement | undefined {
    const { roots } = this.nesting;
    const root = roots.find((element) => isEppName(element.name)) ?? roots[0];
    if (!root && this.faults.length === 0) {
      this.report(errorAt(spanOf(0, 0), 'xml/no-root', 'There is no frame here. A frame starts with `<epp>`.'));
    }
    for (const extra of roots.filter((element) => element !== root).slice(0, MAX_DIAGNOSTICS + 1)) {
      const message = isEppName(extra.name)
        ? 'An XML file holds one frame. To keep several together, give the file the ending `.eppx`.'
        : `${quote(extra.name)} stands outside the frame. Move it inside the root element.`;
      this.report(errorAt(extra.nameSpan, 'xml/extra-root', message));
    }
    return root;
  }
}
