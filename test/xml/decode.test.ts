import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { decodeXml } from '../../src/xml/decode';

const declaring = (encoding: string, text = 'Łódź') => `<?xml version="1.0" encoding="${encoding}"?><epp>${text}</epp>`;

it.each([
  ['UTF-8', 'utf8', true],
  ['UTF-16', 'utf8', false],
  ['UTF-8', 'utf16le', true],
  ['UTF-16', 'utf16be', true],
  ['UTF-16', 'utf16le', false],
  ['ISO-8859-2', 'iso-8859-2', false],
  ['windows-1250', 'cp1250', false],
  ['ISO-8859-2', 'utf8', true],
])('reads a file that declares %s and is saved as %s (mark: %s)', (declared, actual, addBOM) => {
  const { text, fault } = decodeXml(iconv.encode(declaring(declared), actual, { addBOM }));
  expect([text, fault]).toEqual([declaring(declared), undefined]);
});

it.each([
  ['UTF-8', 'iso-8859-2', /not UTF-8/],
  ['ISO-8859-2', 'utf8', /bytes are UTF-8/],
  ['ISO-8859-2', 'cp1250', /not `ISO-8859-2`/],
  ['US-ASCII', 'iso-8859-2', /not `US-ASCII`/],
  ['klingon', 'utf8', /`klingon` is not known/],
])('names the cause when %s is declared and the bytes are %s', (declared, actual, message) => {
  expect(decodeXml(iconv.encode(declaring(declared), actual)).fault?.message).toMatch(message);
});
