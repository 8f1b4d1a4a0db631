import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ALL_RULES } from '../../scripts/rules-page';
import { GRAMMAR_CODES } from '../../src/language/checking/grammar-codes';

function textUnder(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
  return names.map((name) => readFileSync(join(folder, name), 'utf8')).join('\n');
}

const codes = [...ALL_RULES.map(({ code }) => code), ...Object.keys(GRAMMAR_CODES)];

it('explains every code that the source uses, once', () => {
  const used = textUnder('src').match(/(?<=')(?:xml|schema|rule)\/[a-z][a-z\d-]+(?=')/g);
  expect([...new Set(used)].sort()).toEqual(codes.filter((code) => !/^(?:send|edit)\//.test(code)).toSorted());
});

it('has a test for every rule', () => {
  const tests = textUnder('test/epp') + textUnder('test/dialects');
  expect(
    ALL_RULES.map(({ code }) => code).filter(
      (code) => !tests.includes(code.replace(/^rule\/(?:nask-|fred-|ficora-|ietf-)?/, '')),
    ),
  ).toEqual([]);
});
