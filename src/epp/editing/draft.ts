import { MASK } from '../../secrets/masking';
import { countOf, quote } from '../../text/phrases';
import type { XmlElement } from '../../xml/element';
import { tag, type Content, type Markup } from '../../xml/markup';
import type { Dialect } from '../dialect';
import { objectCommand } from '../queries';
import { copyOf, leavesOf, type ObjectInfo } from './object-info';
import { identityOf, inWords, placesOf, valuesOf, type Property } from './property';

/** How a registry's objects are changed. */
export interface Editing {
  /** By kind of object. Each reads every property from the draft, changed or not, and writes the steps into it. */
  readonly editors: Readonly<Record<string, (draft: Draft) => void>>;
  /** The answer is the little that another registrar gets to see. */
  isWithheld(data: XmlElement): boolean;
  /** By local name, what changes something that an update cannot. */
  readonly advice?: Readonly<Record<string, string>>;
}

export interface ListChange {
  readonly added: readonly XmlElement[];
  readonly removed: readonly XmlElement[];
  /** All that the object is to have. */
  readonly wanted: readonly XmlElement[];
}

export interface ValueChange {
  readonly before: XmlElement | undefined;
  /** Absent if it is cleared. */
  readonly after: XmlElement | undefined;
}

export interface UpdateParts {
  readonly add?: Content;
  readonly rem?: Content;
  readonly chg?: Content;
  readonly extension?: Content;
}

export interface Remark {
  /** In the wanted object. */
  readonly element: XmlElement;
  readonly message: string;
}

/** Marks a `{{name}}` as meant. Any other is a registry's text, and must stay text. No registry can guess it. */
export const OWN_VARIABLE = `variable-${Math.random().toString(36).slice(2)}`;

/** Why the registry would not make a change, or nothing. */
type Veto<Change> = (change: Change) => string | false | undefined;

/** The way from an object as it is to the object as it is wanted, while a dialect works it out. */
export class Draft {
  readonly steps: { readonly title: string; readonly body: Markup }[] = [];
  /** What will change, a line each. */
  readonly changes: string[] = [];
  readonly notes: Remark[] = [];
  /** In an undo, these are what cannot be undone. */
  readonly refusals: Remark[] = [];
  /** By variable, the XPath of a secret that the steps must repeat. */
  readonly captures = new Map<string, string>();
  /** Each with whether it is a list. */
  readonly properties = new Map<Property, boolean>();
  /** In both objects, what an update can change. */
  readonly claimed = new Set<XmlElement>();
  /** The name that the next step goes by. */
  name: string;

  constructor(
    readonly current: ObjectInfo,
    readonly wanted: ObjectInfo,
    readonly dialect: Dialect,
    readonly isUndo = false,
  ) {
    this.name = current.key.value;
  }

  get kind(): string {
    return this.current.key.kind;
  }

  list(property: Property, veto?: Veto<ListChange>): ListChange {
    const [before, after] = this.claim(property, true).map(
      (elements) => new Map(elements.map((element) => [identityOf(element, property), element])),
    );
    const lacking = (from = before, other = after): XmlElement[] =>
      [...(from ?? [])].flatMap(([identity, element]) => (other?.has(identity) ? [] : element));
    const [removed, added] = [lacking(before, after), lacking(after, before)];
    const unchanged = { added: [], removed: [], wanted: [...(before?.values() ?? [])] };
    const change = { added, removed, wanted: [...(after?.values() ?? [])] };
    // What is masked stands for what seems to be gone.
    if (added.length === removed.length && added.every(isMasked)) return unchanged;
    const objection = veto?.(change);
    if (objection) return (this.refuse(added.at(-1) ?? change.wanted[0], objection), unchanged);
    for (const element of removed) this.changes.push(`Remove the ${property.label} ${inWords(element, property)}`);
    for (const element of added) this.changes.push(`Add the ${property.label} ${inWords(element, property)}`);
    return change;
  }

  /** Undefined if it stays as it is. */
  value(property: Property, veto?: Veto<ValueChange>): ValueChange | undefined {
    const [[before] = [], [after, second] = []] = this.claim(property, false);
    if (second) return void this.refuse(second, `There can be one ${property.label}. Remove this one.`);
    const [was, is] = [before, after].map((element) => element && identityOf(element, property));
    if (was === is || (after && isMasked(after))) return undefined;
    const objection = veto?.({ before, after });
    if (objection) return void this.refuse(after ?? placesOf(this.wanted, property)[0], objection);
    const [from, to] = [before, after].map((element) => element && inWords(element, property));
    const { label } = property;
    if (!to) this.changes.push(`Clear the ${label}, which is ${from}`);
    else this.changes.push(from ? `Change the ${label} from ${from} to ${to}` : `Set the ${label} to ${to}`);
    return { before, after };
  }

  /** The element of a `chg`: the new value, or an empty element that clears the old one. */
  changed(change: ValueChange | undefined, prefix = this.kind): Content {
    return change?.after ? copyOf(change.after, prefix) : change?.before && tag(`${prefix}:${change.before.local}`);
  }

  copies(elements: readonly XmlElement[], prefix = this.kind): Markup[] {
    return elements.map((element) => copyOf(element, prefix));
  }

  /** An element that is left out when it would hold nothing. */
  wrapped(name: string, ...content: Content[]): Markup | undefined {
    const element = tag(name.includes(':') ? name : `${this.kind}:${name}`, content);
    return element.children.length > 0 ? element : undefined;
  }

  extension(prefix: string, ...content: Content[]): Markup | undefined {
    return this.wrapped(`${prefix}:update`, content)?.with({ [`xmlns:${prefix}`]: this.dialect.namespaces[prefix] });
  }

  /** Nothing, if the parts are empty. */
  update(title: string, { add, rem, chg, extension }: UpdateParts): void {
    if (!this.hasContent({ add, rem, chg, extension })) return;
    const parts = [this.wrapped('add', add), this.wrapped('rem', rem), this.wrapped('chg', chg)];
    const command = objectCommand('update', { kind: this.kind, value: this.name }, this.dialect, parts);
    if (command)
      this.steps.push({
        title,
        body: tag('command', command.children, this.hasContent({ extension }) && tag('extension', extension)),
      });
  }

  hasContent(parts: UpdateParts): boolean {
    return tag('parts', Object.values(parts)).children.length > 0;
  }

  /** Stands in a step for a secret that the first frame reads from the registry. */
  captured(name: string, xpath: string): string {
    this.captures.set(name, xpath);
    return `${OWN_VARIABLE}{{${name}}}`;
  }

  refuse(element: XmlElement | undefined, message: string): void {
    this.refusals.push({ element: element ?? this.wanted.data, message });
  }

  note(element: XmlElement | undefined, message: string): void {
    this.notes.push({ element: element ?? this.wanted.data, message });
  }

  hasStatus(status: string): boolean {
    return this.current.data.all('status').some((element) => element.attributeValue('s') === status);
  }

  private claim(property: Property, isList: boolean): XmlElement[][] {
    this.properties.set(property, isList);
    return [this.current, this.wanted].map((info) => {
      for (const element of placesOf(info, property)) this.claimed.add(element);
      return valuesOf(info, property);
    });
  }
}

export function isMasked(element: XmlElement): boolean {
  return leavesOf(element).some(({ value }) => value.includes(MASK));
}

/** A veto on clearing a value. */
export function isNeeded(what: string): Veto<ValueChange> {
  return ({ before, after }) =>
    !after && `${what}, so ${quote(before?.name ?? '')} cannot be cleared. Put it back, or give another.`;
}

/** A veto on a list that would be too short or too long. */
export function holdsBetween(least: number, most: number, noun: string): Veto<ListChange> {
  return ({ wanted: { length } }) =>
    (length < least || length > most) &&
    `This leaves ${countOf(length, noun)}, and the registry takes ${length < least ? `at least ${least}` : `at most ${most}`}.`;
}
