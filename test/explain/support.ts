import { DOMParser, type Node, type Element } from '@xmldom/xmldom';
import type { Explanation } from '../../src/epp/explanation';
import { explain } from '../../src/explain/answer';
import { checker, dialect, frame } from '../support/checking';

export function answer(id: string, body: string, code = 1000, detail = '') {
  const result = `<result code="${code}"><msg>Text</msg>${detail}</result>`;
  return frame(id, `<response>${result}${body}<trID><svTRID>sv-1</svTRID></trID></response>`);
}

export function read(id: string, text: string, request?: string) {
  return explain(text, { checker, dialect: dialect(id), request });
}

/** `xml('domain:info', { name: 'a.cz' })`; a string is markup as it stands. */
export function xml(name: string, ...parts: (string | Record<string, string | number>)[]): string {
  const prefix = name.slice(0, name.indexOf(':') + 1);
  const content = parts.flatMap((part) =>
    typeof part === 'string' ? part : Object.entries(part).map(([local, value]) => xml(prefix + local, String(value))),
  );
  return `<${name}>${content.join('')}</${name}>`;
}

export function fieldsOf({ sections }: Explanation) {
  return sections.flatMap((section) => (section.kind === 'fields' ? section.fields : []));
}

export function tablesOf({ sections }: Explanation) {
  return sections.filter((section) => section.kind === 'table');
}

export function titlesOf({ nextSteps }: Explanation) {
  return nextSteps.map(({ title }) => title);
}

/**
 * The texts and attribute values that the sections show less often than the frame holds them.
 * The frame is read by another parser than the product's.
 */
export function lostValues(text: string, { sections }: Explanation) {
  const shown = sections
    .flatMap((section) => {
      if (section.kind === 'fields') return section.fields.flatMap(({ label, value, note }) => [label, value, note]);
      if (section.kind === 'diff')
        return section.lines.flatMap(({ label, before, after }) =>
          [before, after].flatMap((value) => (value === undefined ? [] : [label, value])),
        );
      return section.rows.flatMap((row) => [...section.columns, ...row]);
    })
    .join('\n')
    .replace(/\s+/g, ' ');
  const counts = new Map<string, number>();
  for (const value of valuesIn(new DOMParser({ onError: () => undefined }).parseFromString(text, 'text/xml'))) {
    const plain = value.replace(/\s+/g, ' ').trim();
    if (plain) counts.set(plain, (counts.get(plain) ?? 0) + 1);
  }
  return [...counts].filter(([value, count]) => shown.split(value).length <= count).map(([value]) => value);
}

function valuesIn(node: Node): string[] {
  if (node.nodeType === node.TEXT_NODE || node.nodeType === node.CDATA_SECTION_NODE) return [node.nodeValue ?? ''];
  const attributes = node.nodeType === node.ELEMENT_NODE ? [...(node as Element).attributes] : [];
  return [
    ...attributes.filter(({ name }) => !/^xmlns|schemaLocation$/.test(name)).map(({ value }) => value),
    ...[...node.childNodes].flatMap(valuesIn),
  ];
}
