import { expect, test } from 'vitest';
import { findDialect } from '../../src/dialects';
import { readResult } from '../../src/epp/results';
import { reply } from '../support/frames';

test('reads any prefix', () => {
  const text = reply(2303, 'Gone')
    .replace(/<(\/?)/g, '<$1x:')
    .replace('xmlns', 'xmlns:x');
  expect(readResult(text)).toMatchObject({ code: 2303, ok: false, message: 'Gone', damage: undefined });
});

test.each([
  reply(1000, 'a\fb'),
  reply(1000, 'a < b & c'),
  reply(1000, '', '<x:y/>'),
  `${reply(1000)}\0`,
  reply(1000).slice(0, 85),
  `<!DOCTYPE epp>${reply(1000)}`,
])('finds the code in %j', (text) => {
  expect(readResult(text)).toMatchObject({ code: 1000, ok: true, damage: expect.any(String) });
});

test('one failed result among several fails the answer', () => {
  expect(readResult(reply(1000, '', '<result code="2306"/>')).code).toBe(2306);
});

test('a registry’s own codes have a meaning', () => {
  expect(readResult(reply(7020), findDialect('ficora')).meaning).toContain('idle');
});

test('what is not EPP is not a success', () => {
  expect(readResult('<html/>')).toMatchObject({ kind: 'unreadable', ok: false });
});
