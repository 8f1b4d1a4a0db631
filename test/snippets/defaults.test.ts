import { describe, expect, test } from 'vitest';
import { DIALECTS } from '../../src/dialects';
import { checker, findingsIn } from '../support/checking';
import { expandedSnippets } from '../support/snippets';

describe.each(DIALECTS)('the snippets of $id', ({ id }) => {
  test.each(expandedSnippets(id))('$prefix has no error, and is taken for its own dialect', ({ text }) => {
    expect(text).not.toContain('$');
    expect(findingsIn(text).filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(checker.checkFile(text, 'script').frames.map(({ choice }) => choice.dialect.id)).toEqual([id]);
  });
});

test('each snippet has a prefix of its own, a name in three parts and a description', () => {
  const snippets = DIALECTS.flatMap(({ id }) => expandedSnippets(id));
  expect(new Set(snippets.map(({ prefix }) => prefix)).size).toBe(snippets.length);
  expect(snippets.filter(({ name, description }) => name.split(': ').length !== 3 || !description)).toEqual([]);
});

test.each([
  ['2026-01-01', '2027-01-01', '2026-04-01'],
  ['2028-02-29', '2029-02-28', '2028-05-29'],
  ['2029-12-31', '2030-12-31', '2030-03-31'],
])('on %s, the default expiry is a year ahead and the validation within six months', (today, expiry, validation) => {
  const { text } = expandedSnippets('fred', new Date(`${today}T12:00`)).find(
    ({ prefix }) => prefix === 'fred-enum-renew',
  )!;
  expect(text).toContain(`curExpDate>${expiry}<`);
  expect(text).toContain(`valExDate>${validation}<`);
});

test.each(['2028-02-29T23:30', '2029-12-31T23:30'])('on %s, no default date is wrong or past', (moment) => {
  const now = new Date(moment);
  for (const { id } of DIALECTS) {
    const dated = expandedSnippets(id, now).filter(({ text }) => /Date>/.test(text));
    const findings = dated.flatMap(({ text }) => findingsIn(text, id, { now }));
    expect(findings.filter(({ at }) => /^\d{4}-/.test(at))).toEqual([]);
  }
});

test.each(DIALECTS)('in the snippets of $id, only plain numbers and languages are bare lists', ({ id }) => {
  const lists = expandedSnippets(id).flatMap(({ body }) => body.split('\n').filter((line) => line.includes('|}')));
  expect(lists.filter((line) => !/period|numbertosend|level>|<lang>/.test(line))).toEqual([]);
});
