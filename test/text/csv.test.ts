import { expect, test } from 'vitest';
import { toCsv } from '../../src/text/csv';

test('quotes as RFC 4180 says', () => {
  expect(toCsv(['a', 'b'], [['1,2', 'say "hi"\nnow']])).toBe('a,b\r\n"1,2","say ""hi""\nnow"\r\n');
});

test.each(['=1+1', '+48.123', '-1+2', '@SUM(A1)', ' =1'])('keeps %j from running', (value) => {
  expect(toCsv([value], [])).toBe(`'${value}\r\n`);
});

test('leaves negative numbers alone', () => {
  expect(toCsv(['-12', '-0.50'], [])).toBe('-12,-0.50\r\n');
});
