import { MASK, secretSpans } from '../../secrets/masking';
import { digestOf } from '../../text/digest';
import type { Span } from '../../text/finding';
import { visible } from '../../text/phrases';
import { isNamespaceDeclaration, type XmlAttribute, type XmlElement } from '../../xml/element';
import { mappingOf } from '../envelope';
import { periodInWords } from '../replies/words';

type Parts = XmlElement | undefined | readonly (XmlElement | undefined)[];

const LONGEST_VALUE = 70;
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const PLAIN_NAMES: Readonly<Record<string, string>> = {
  registrant: 'holder',
  ns: 'name server',
  authInfo: 'transfer key',
  dsData: 'DS record',
  keyData: 'DNSKEY',
  dnskey: 'DNSKEY',
};
/** Their parents' names say it all. */
const UNNAMED = new Set(['hostObj', 'hostAttr', 'hostName', 'pw']);

/** Gathers the phrases that say what a change does, and keeps track of the elements that they account for. */
export class Telling {
  readonly kinds: string[] = [];
  readonly phrases: string[] = [];
  private readonly told = new Set<XmlElement>();
  private readonly secrets: readonly Span[];
  /** What the command as a whole does, if it has been said. */
  action: string | undefined;

  constructor(source: string) {
    this.secrets = secretSpans(source);
  }

  /** What the command as a whole does. The first one holds, so a registry's own reading goes before the standard one. */
  headline(parts: Parts, kind: string, detail = ''): void {
    if (this.action) return;
    this.action = kind;
    this.say(parts, kind, detail);
  }

  /** `kind` holds no value of the frame's; `detail` has those. It says nothing about parts that are told already. */
  say(parts: Parts, kind: string, detail = ''): void {
    const elements = [parts].flat().filter((part) => part !== undefined);
    if (elements.length > 0 && elements.every((element) => this.isTold(element))) return;
    this.omit(elements);
    this.kinds.push(kind);
    this.phrases.push(`${kind} ${detail}`.trim());
  }

  omit(parts: Parts): void {
    for (const part of [parts].flat()) if (part) this.told.add(part);
  }

  isTold(element: XmlElement): boolean {
    const { children } = element;
    return this.told.has(element) || (children.length > 0 && children.every((child) => this.isTold(child)));
  }

  value(element: XmlElement): string {
    return element.value === '' ? '' : this.shown(element.value, element.valueSpan);
  }

  /** "for 10 years" */
  period(period: XmlElement | undefined): string {
    if (!period) return 'for the registry’s default period';
    return `for ${periodInWords(this.value(period), period.attributeValue('unit') ?? 'y')}`;
  }

  /** "1 March 2027", with the time as written unless it is midnight in UTC. */
  day(date: XmlElement): string {
    const [, year, month, day, rest = ''] = /^(\d{4})-(\d\d)-(\d\d)(.*)$/.exec(date.value) ?? [];
    const name = MONTHS[Number(month) - 1];
    if (!name) return this.value(date);
    const time = /^(?:T00:00:00(?:\.0+)?Z)?$/.test(rest) ? '' : ` at ${visible(rest.replace(/^T/, '').slice(0, 40))}`;
    return `${Number(day)} ${name} ${year}${time}`;
  }

  /** An element with all its untold content, so that no two different ones read alike. */
  outline(element: XmlElement): string {
    const { local, namespace, parent } = element;
    const mapping = parent?.local === 'extension' ? `${mappingOf(namespace)}:` : '';
    const name = UNNAMED.has(local) ? '' : (PLAIN_NAMES[local] ?? visible(mapping + local));
    const attributes = element.attributes.filter(isData).map((attribute) => this.attribute(attribute));
    const inner = element.children.filter((child) => !this.isTold(child)).map((child) => this.outline(child));
    const content = inner.length > 1 ? `(${inner.join(', ')})` : inner[0];
    const value = element.children.length === 0 ? this.value(element) : '';
    const isEmptied = value === '' && !content && attributes.length === 0 && /^chg$/.test(parent?.local ?? '');
    return [name, ...attributes, value, content, isEmptied && '(empty)'].filter(Boolean).join(' ') || '(empty)';
  }

  private attribute({ name, value, valueSpan }: XmlAttribute): string {
    const shown = this.shown(value, valueSpan);
    return name === 's' || name === 'type' ? shown : `${visible(name)}=${shown}`;
  }

  private shown(value: string, { start, end }: Span): string {
    if (this.secrets.some((secret) => secret.start < end && start < secret.end)) return MASK;
    const line = value.replace(/\s+/g, ' ');
    const short = line.length > LONGEST_VALUE ? `${line.slice(0, LONGEST_VALUE / 2)}…#${digestOf(line, 8)}` : line;
    return /[\s,;()]/.test(short) ? `“${visible(short)}”` : visible(short);
  }
}

function isData(attribute: XmlAttribute): boolean {
  return !isNamespaceDeclaration(attribute) && !attribute.name.endsWith(':schemaLocation');
}
