import { expect, test } from 'vitest';
import { evaluateXPath, xpathError } from '../../src/xml/xpath';

const USUAL = { epp: 'urn:epp', domain: 'urn:domain' };
const XML =
  '<epp xmlns="urn:epp"><result code="1000"/><d:list xmlns:d="urn:domain"><d:name avail="0"> a.pl </d:name><d:name>b.pl</d:name></d:list></epp>';

test.each([
  ['//domain:name', ['a.pl', 'b.pl']],
  ['//d:name/@avail', ['0']],
  ['//domain:name[last()]/text() | //epp:result/@code', ['1000', 'b.pl']],
  ['//domain:name[2]/preceding-sibling::domain:*', ['a.pl']],
  ['count(//domain:name) div (2)', ['1']],
  ['//epp:result/@code = 1000 and (true())', ['true']],
  ['//domain:name[. = "x:y(z)"]', []],
])('evaluates %s', (expression, values) => {
  expect(evaluateXPath(XML, expression, USUAL)).toEqual({ values });
});

test.each([
  [`\uFEFF${XML}\0`, 'b.pl'],
  [XML.replace('b.pl', 'b & c'), 'b & c'],
  [XML.replace(' xmlns:d="urn:domain"', '').replaceAll('d:', 'domain:'), 'b.pl'],
  [XML.slice(0, XML.indexOf('</d:list>')), 'b.pl'],
])('reads a damaged answer, case %#', (xml, value) => {
  expect(evaluateXPath(xml, '//domain:name[2]', USUAL)).toEqual({ values: [value] });
});

test('refuses a DOCTYPE', () => {
  expect(evaluateXPath(`<!DOCTYPE epp>${XML}`, '/*', USUAL)).toEqual({ error: expect.stringContaining('DOCTYPE') });
});

test.each([
  ['//a[domian:name]', 'Did you mean `domain`?'],
  ['//a[cuont(b)]', 'no function `cuont`'],
  ['//a[', 'not valid XPath'],
  ['count()', 'wrong number'],
  ['$name', 'no variables'],
  [' ', 'empty'],
])('finds the fault in %j without a document', (expression, words) => {
  expect(xpathError(expression, USUAL)).toContain(words);
});

test('a step that finds nothing for want of a prefix says so', () => {
  const answer = '<epp xmlns="urn:e"><d:name xmlns:d="urn:d">a</d:name></epp>';
  expect(evaluateXPath(answer, '//name', { domain: 'urn:d' })).toEqual({
    values: [],
    hint: expect.stringContaining('`domain:name`'),
  });
  expect(evaluateXPath(answer, '//domain:roid', { domain: 'urn:d' })).toEqual({ values: [] });
});
