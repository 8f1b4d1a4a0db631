import type { DiffSection, Field } from '../explanation';
import { groupedBy } from './table';

type Line = DiffSection['lines'][number];

export function diffLines(before: readonly Field[], after: readonly Field[]): Line[] {
  const older = groupedBy(before, ({ label }) => label);
  const newer = groupedBy(after, ({ label }) => label);
  const valuesOf = (fields: readonly Field[] = []): string[] => fields.map(({ value }) => value);
  return [...new Set([...older.keys(), ...newer.keys()])].flatMap((label) =>
    linesOf(label, valuesOf(older.get(label)), valuesOf(newer.get(label))),
  );
}

/** Several values under one label are a set: their order is no change. */
function linesOf(label: string, older: readonly string[], newer: readonly string[]): Line[] {
  if (older.length === 1 && newer.length === 1) return [{ label, before: older[0], after: newer[0] }];
  const unmatched = groupedBy(newer, (value) => value);
  const lines = older.map((before) =>
    unmatched.get(before)?.pop() === undefined ? { label, before } : { label, before, after: before },
  );
  return [...lines, ...[...unmatched.values()].flat().map((after) => ({ label, after }))];
}
