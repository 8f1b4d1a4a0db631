import { mappingOf } from '../../epp/envelope';
import type { Edit, Fix } from '../../text/finding';
import type { XmlElement } from '../../xml/element';
import { render, tag, type Markup } from '../../xml/markup';

type Kind = 'DS' | 'DNSKEY';

interface ZoneRecord {
  readonly kind: Kind;
  readonly values: readonly string[];
}

const FIELDS = { DS: ['keyTag', 'alg', 'digestType', 'digest'], DNSKEY: ['flags', 'protocol', 'alg', 'pubKey'] };
const RECORD = /(?:^|\s)C?(DS|DNSKEY)\s+(\d+)\s+(\d+)\s+(\d+)\s+([A-Za-z\d+/=][A-Za-z\d+/=\s]*)$/i;
const RECORD_ELEMENTS = new Map<string, Kind>([
  ['dsData', 'DS'],
  ['keyData', 'DNSKEY'],
  ['dnskey', 'DNSKEY'],
]);
const LONGEST_TEXT = 20_000;

/** Empty unless every line is a record, so that a fix drops nothing. */
function recordsIn(text: string): ZoneRecord[] {
  const lines = text
    .replace(/;.*/g, '')
    .replace(/\(([^()]*)\)/g, (_all, inner: string) => ` ${inner.replace(/\s+/g, ' ')}`)
    .split('\n')
    .filter((line) => line.trim());
  const records = lines.flatMap((line): ZoneRecord[] => {
    const [, kind, ...values] = RECORD.exec(line) ?? [];
    return kind ? [{ kind: kind.toUpperCase() as Kind, values: values.map((value) => value.replace(/\s/g, '')) }] : [];
  });
  return records.length === lines.length ? records : [];
}

/** For DS or DNSKEY records that were pasted from a zone file or from `dig`, where the registry's elements belong. */
export function zoneRecordFixes(element: XmlElement): Fix[] {
  const mapping = mappingOf(element.namespace);
  if (!/^(?:secDNS|keyset)$/.test(mapping) || element.text.length > LONGEST_TEXT) return [];
  const records = recordsIn(element.text);
  const [first] = records;
  if (!first || (mapping === 'keyset' && records.some(({ kind }) => kind === 'DS'))) return [];
  const target = /^(?:digest|pubKey)$/.test(element.local) ? (element.parent ?? element) : element;
  const fieldsOf = ({ kind, values }: ZoneRecord): Markup[] =>
    FIELDS[kind].map((local, index) => tag(target.qualify(local), values[index]));
  const whole = (record: ZoneRecord): Markup =>
    tag(
      target.qualify(record.kind === 'DS' ? 'dsData' : mapping === 'keyset' ? 'dnskey' : 'keyData'),
      fieldsOf(record),
    );
  const own = RECORD_ELEMENTS.get(target.local);
  if (own ? own !== first.kind || records.length > 1 : !/^(?:create|add|rem)$/.test(target.local)) return [];
  const { source } = target;
  const indent = /^[ \t]*/.exec(source.slice(source.lastIndexOf('\n', target.start) + 1))?.[0] ?? '';
  const lines = (own ? fieldsOf(first) : records.map(whole)).map((markup) => render(markup, `${indent}  `)).join('\n');
  const edit = own
    ? { start: target.contentStart, end: source.lastIndexOf('<', target.end - 1), text: `\n${lines}\n${indent}` }
    : replacingRun(target, lines);
  return edit ? [{ title: `Turn the ${first.kind} record into elements`, edits: [edit] }] : [];
}

/** Undefined if the text is not in one piece between the children. */
function replacingRun({ source, contentStart, end, children }: XmlElement, lines: string): Edit | undefined {
  const starts = [contentStart, ...children.map((child) => child.end)];
  const runs = starts
    .map((start, index) => ({
      start,
      text: source.slice(start, children[index]?.start ?? source.lastIndexOf('<', end - 1)),
    }))
    .filter(({ text }) => text.trim());
  const [run] = runs;
  if (!run || runs.length > 1 || run.text.includes('<')) return undefined;
  return {
    start: run.start + run.text.search(/\S/),
    end: run.start + run.text.trimEnd().length,
    text: lines.trimStart(),
  };
}
