import type { XmlElement } from '../../xml/element';
import type { DiffSection, Section } from '../explanation';
import { diffLines } from './diff';
import { asField, flagEntry, ownEntries, withRemarksApart, type Entry } from './entries';
import { labelOf } from './labels';
import type { Notes } from './notes';
import { groupedBy, tableOf } from './table';

/** Wrappers that add nothing to the labels of their children. */
const UNSPOKEN = new Set([
  ...['response', 'result', 'extValue', 'resData', 'extension', 'trID', 'msg', 'command', 'options', 'svcs'],
  ...['svcMenu', 'svcExtension', 'statement', 'access', 'purpose', 'recipient', 'retention', 'disclose'],
  ...['infData', 'postalInfo', 'addr', 'ns', 'hostAttr', 'authInfo', 'statuses', 'schedule'],
]);
/** Rows of a table, even where there is only one. */
const RECORDS = new Set(['cd', 'dsData', 'ds', 'dnskey', 'zoneCredit']);
const NEVER_RECORDS = new Set(['postalInfo', 'extValue', 'value', 'statement']);
const LONGEST_PATH = 4;
const LONGEST_LIST = 30;
/** Fields take several times the memory of their elements. */
export const MOST_ELEMENTS_SHOWN = 50_000;

/**
 * Shows any element as fields and tables. An element counts as shown only once its text and attributes are in a
 * section, so asking for the root at the end yields exactly what the readers left out.
 */
export class Layout {
  private readonly shown = new Set<XmlElement>();
  private readonly omitted = new Set<XmlElement>();
  /** Some elements were left out, as there are too many. */
  isCut = false;

  /** A brief one lays nothing out, for where only the summary is shown. */
  constructor(
    private readonly notes: Notes,
    private readonly isBrief = false,
  ) {}

  /** What is left of the element: its fields, then a table for each kind of record in it. */
  sections(element: XmlElement, title = labelOf(element)): Section[] {
    if (this.isBrief) return [];
    const tables: Section[] = [];
    const fields = this.section(title, this.entries(element, tables));
    const { namespace } = element;
    const note = namespace && !this.notes.knows(namespace) ? `From ${namespace}, shown as it came.` : undefined;
    return [...fields, ...tables].map((section, index) => (note && index === 0 ? { ...section, note } : section));
  }

  /** What is left of the elements, as one list of fields. */
  fields(title: string, elements: readonly XmlElement[]): Section[] {
    if (this.isBrief) return [];
    return this.section(
      title,
      elements.flatMap((element) => this.entries(element)),
    );
  }

  table(title: string, records: readonly XmlElement[]): Section[] {
    if (this.isBrief) return [];
    const rows = records.flatMap((record) => (this.hasRoom() ? [this.entries(record)] : [])).filter((row) => row[0]);
    const table = rows.length > 0 ? tableOf(title, rows) : undefined;
    return table ? [table] : this.section(title, rows.flat());
  }

  /** For a reader that has shown these elements' text and attributes in a section of its own. */
  omit(elements: readonly (XmlElement | undefined)[]): void {
    for (const element of elements) if (element) this.omitted.add(element);
  }

  diff(title: string, before: XmlElement, after: XmlElement): DiffSection {
    return { kind: 'diff', title, lines: diffLines(this.comparable(before), this.comparable(after)) };
  }

  /** A key or a name server is compared whole, or a part that moved between two of them would go unseen. */
  private comparable(version: XmlElement): Entry[] {
    const records = version
      .descendants()
      .filter(({ local, children }) => children.length > 0 && (RECORDS.has(local) || local === 'ns'))
      .map((record) => ({
        label: labelOf(record),
        value: withRemarksApart(this.entries(record))
          .map(({ label, value }) => `${label}: ${value}`)
          .join(', '),
      }));
    return [...withRemarksApart(this.entries(version)), ...records];
  }

  private hasRoom(): boolean {
    this.isCut ||= this.shown.size >= MOST_ELEMENTS_SHOWN;
    return !this.isCut;
  }

  private section(title: string, entries: readonly Entry[]): Section[] {
    return entries.length > 0 ? [{ kind: 'fields', title, fields: entries.map(asField) }] : [];
  }

  /** With `tables`, records go there instead of among the entries. */
  private entries(top: XmlElement, tables?: Section[]): Entry[] {
    const entries: Entry[] = [];
    const visit = (element: XmlElement, path: readonly string[]): void => {
      if (this.shown.has(element) || !this.hasRoom()) return;
      this.shown.add(element);
      const flag = flagEntry(element, this.notes);
      const own = this.omitted.has(element) ? [] : ownEntries(element, this.notes);
      for (const entry of flag ? [flag] : own) {
        entries.push(path.length > 0 ? { ...entry, label: [...path, entry.label].join(' › ') } : entry);
      }
      if (element.children.length === 0) return;
      const inner = element === top || isUnspoken(element) ? path : [...path, labelOf(element)].slice(-LONGEST_PATH);
      if (tables) for (const table of this.tablesIn(element, inner)) tables.push(table);
      for (const child of element.children) visit(child, inner);
    };
    visit(top, []);
    return entries;
  }

  private tablesIn({ children }: XmlElement, path: readonly string[]): Section[] {
    const left = children.filter((child) => !this.shown.has(child));
    return [...groupedBy(left, ({ local }) => local).values()].filter(areRecords).flatMap((records) => {
      const title = [...path, ...records.slice(0, 1).map(labelOf)].join(' › ');
      const isNested = records.length <= LONGEST_LIST && records.some(repeatsRecords);
      return isNested ? records.flatMap((record) => this.sections(record, title)) : this.table(title, records);
    });
  }
}

function isUnspoken({ local, children }: XmlElement): boolean {
  return UNSPOKEN.has(local) || (local === 'value' && children[0]?.local === 'reasonCode');
}

function areRecords(siblings: readonly XmlElement[]): boolean {
  const [first] = siblings;
  if (!first || NEVER_RECORDS.has(first.local)) return false;
  if (first.children.length === 0) return siblings.length > LONGEST_LIST;
  return siblings.length > 1 || RECORDS.has(first.local);
}

/** In one cell, the parts of such inner records could no longer be told apart. */
function repeatsRecords({ children }: XmlElement): boolean {
  const inner = children.filter((child) => child.children.length > 0).map(({ local }) => local);
  return new Set(inner).size < inner.length;
}
