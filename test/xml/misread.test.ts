import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { misreadingOf } from '../../src/xml/misread';

const frame = (declared: string, value = 'żółć') => `<?xml version="1.0" encoding="${declared}"?><epp>${value}</epp>`;

function opened(declared: string, real: string, as: string, edit = (text: string) => text) {
  const bytes = iconv.encode(frame(declared), real);
  return misreadingOf(edit(iconv.decode(bytes, as)), as, bytes);
}

it.each([
  ['ISO-8859-2', 'latin2', 'utf8', 'iso88592'],
  ['cp1250', 'cp1250', 'windows1252', 'windows1250'],
  ['UTF-8', 'utf8', 'windows1252', 'utf8'],
  ['UTF-8', 'utf16be', 'utf8', 'utf16be'],
  ['ISO-8859-2', 'utf8', 'iso88592', 'utf8'],
  ['UTF-8', 'cp1250', 'utf8', undefined],
])('declared %s, saved as %s, opened as %s: reopen as %s', (declared, real, as, reopenAs) => {
  const misreading = opened(declared, real, as, (text) => `${text}\n`);
  expect([misreading?.isGarbled, misreading?.reopenAs]).toEqual([true, reopenAs]);
});

it.each([
  ['UTF-8', 'utf8'],
  ['ISO-8859-2', 'iso88592'],
  ['UTF-8', 'utf16le'],
])('accepts %s opened as %s', (declared, real) => {
  expect(opened(declared, real, real)).toBeUndefined();
});

it('accepts garbled letters that have been typed over', () => {
  expect(opened('ISO-8859-2', 'latin2', 'utf8', () => frame('UTF-8'))).toBeUndefined();
});

it('objects to what saving would garble or lose', () => {
  expect(misreadingOf(frame('ISO-8859-2'), 'utf8')?.fault.message).toMatch(/saves.*`UTF-8`.*`ISO-8859-2`/);
  expect(misreadingOf(frame('ISO-8859-1'), 'iso88591')?.fault.message).toMatch(/lacks this character/);
  expect(misreadingOf(frame('ISO-8859-2', 'plain'), 'utf8')).toBeUndefined();
});
