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
  ['2026-01-01', '2027-01-01', '2026-06-30'],
  ['2028-06-30', '2029-06-30', '2028-09-30'],
  ['2029-07-01', '2030-07-01', '2029-09-30'],
])('on %s, the default expiry is a year ahead and the validation within six months', (today, expiry, validation) => {
  const { text } = expandedSnippets('fred', new Date(today)).find(({ prefix }) => prefix === 'fred-enum-renew')!;
  expect(text).toContain(`curExpDate>${expiry}<`);
  expect(text).toContain(`valExDate>${validation}<`);
});
