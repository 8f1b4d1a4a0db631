import { expect, test } from 'vitest';
import type { Section } from '../../src/epp/explanation';
import { explanationLines } from '../../src/explain/explanation-text';

const linesOf = (section: Section) =>
  explanationLines({
    kind: 'response',
    summary: 'Done',
    ok: true,
    warnings: [],
    nextSteps: [],
    sections: [section],
  }).slice(3);

test('aligns fields, keeps their lines and defuses control characters', () => {
  const fields = [
    { label: 'Status', value: 'ok', note: 'nothing pending' },
    { label: 'Id', value: 'a\x1b[2J\nb' },
  ];
  expect(linesOf({ kind: 'fields', title: 'Domain', fields })).toEqual([
    '  Status  ok  (nothing pending)',
    '  Id      a\\u{1b}[2J',
    '          b',
  ]);
});

test('aligns a table', () => {
  expect(linesOf({ kind: 'table', title: 'Names', columns: ['Name', 'Free'], rows: [['example.pl', '1']] })).toEqual([
    '  Name        Free',
    '  ----        ----',
    '  example.pl  1',
  ]);
});

test('marks what a diff changed', () => {
  const lines = [
    { label: 'a', before: '1', after: '1' },
    { label: 'b', before: '1', after: '2' },
    { label: 'c', after: '3' },
  ];
  expect(linesOf({ kind: 'diff', title: 'Changes', lines })).toEqual(['    a  1', '  - b  1', '  + b  2', '  + c  3']);
});
