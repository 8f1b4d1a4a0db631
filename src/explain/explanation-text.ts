import type { DiffSection, Explanation, FieldsSection, Section, TableSection } from '../epp/explanation';
import { visible } from '../text/phrases';

/** One long value sticks out, rather than pushing its whole column aside. */
const WIDEST_COLUMN = 40;
const GAP = '  ';

/** An explanation for a terminal. No line holds a line break or a control character. */
export function explanationLines(explanation: Explanation): string[] {
  const { warnings, sections, nextSteps } = explanation;
  return [
    ...headlines(explanation),
    ...warnings.map((warning) => `Warning: ${oneLine(warning)}`),
    ...sections.flatMap((section) => ['', ...sectionLines(section)]),
    ...(nextSteps.length > 0 ? ['', ...nextSteps.map(({ title }) => `Next: ${oneLine(title)}`)] : []),
  ];
}

/** The summary, and after an error what to try. */
export function headlines({ summary, advice }: Explanation): string[] {
  return [summary, ...(advice ? [`What to try: ${advice}`] : [])].map(oneLine);
}

export function oneLine(text: string): string {
  return visible(text.replace(/\r\n|[\r\n\t\u2028\u2029]/g, ' '));
}

function sectionLines(section: Section): string[] {
  const title = section.note ? `${section.title} (${section.note})` : section.title;
  return [oneLine(title), ...bodyOf(section).map((line) => GAP + line)];
}

function bodyOf(section: Section): string[] {
  if (section.kind === 'fields') return fieldLines(section);
  return section.kind === 'table' ? tableLines(section) : diffLines(section);
}

function fieldLines({ fields }: FieldsSection): string[] {
  return aligned(
    fields.flatMap(({ label, value, note }) =>
      [value, note && `(${note})`]
        .filter(Boolean)
        .join(GAP)
        .split(/\r?\n/)
        .map((line, index) => [index === 0 ? label : '', line]),
    ),
  );
}

function tableLines({ columns, rows }: TableSection): string[] {
  return aligned([columns, columns.map((column) => '-'.repeat(widthOf(column))), ...rows]);
}

function diffLines({ lines }: DiffSection): string[] {
  return aligned(
    lines.flatMap(({ label, before, after }) => {
      if (before === after) return [[`  ${label}`, after ?? '']];
      return [
        ...(before === undefined ? [] : [[`- ${label}`, before]]),
        ...(after === undefined ? [] : [[`+ ${label}`, after]]),
      ];
    }),
  );
}

function aligned(rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map(oneLine));
  const widths: number[] = [];
  for (const row of cells) {
    row.forEach((cell, column) => {
      widths[column] = Math.max(widths[column] ?? 0, Math.min(widthOf(cell), WIDEST_COLUMN));
    });
  }
  const padded = (cell: string, column: number): string =>
    cell + ' '.repeat(Math.max(0, (widths[column] ?? 0) - widthOf(cell)));
  return cells.map((row) => row.map(padded).join(GAP).trimEnd());
}

function widthOf(text: string): number {
  return text.replace(/\p{M}/gu, '').replace(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu, '  ').length;
}
