import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { DIALECTS } from '../../src/dialects';
import type { XmlElement } from '../../src/xml/element';
import { FORBIDDEN_CHARACTER } from '../../src/xml/escape';
import { splitFrames } from '../../src/xml/frames';
import { parseXml } from '../../src/xml/parse';
import { GREETING, reply } from '../support/frames';
import { expandedSnippets } from '../support/snippets';

export const NOW = new Date('2030-06-15T12:00:00Z');

const LESSONS = 'examples/lessons';
const SNIPPETS = DIALECTS.flatMap(({ id }) => expandedSnippets(id, NOW).map(({ text }) => ({ id, text })));
const SCRIPTS = readdirSync(LESSONS, { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.eppx'))
  .sort()
  .flatMap((name) => splitFrames(readFileSync(join(LESSONS, name), 'utf8'), 'script'))
  .map(({ text }, index, all) => text + (all[index + 1]?.text ?? ''));
const ANSWERS = [
  GREETING,
  reply(2303, 'No such object'),
  reply(1301, 'Waiting', '<msgQ count="2" id="7"><qDate>2030-01-02T03:04:05Z</qDate><msg>Hello</msg></msgQ>'),
  reply(
    1000,
    'Fine',
    '<resData><d:infData xmlns:d="urn:ietf:params:xml:ns:domain-1.0"><d:name>a.example</d:name><d:status s="ok"/>' +
      '<d:exDate>2031-01-02T03:04:05Z</d:exDate></d:infData></resData>',
  ),
];

// prettier-ignore
const MARKUP = [
  '<', '>', '</', '/>', '"', "'", '=', ':', '&', ';', ' ', '\n', '\r\n', '\r', '\t', '-', '--', '<!--', '-->', '<!-- c -->',
  '<![CDATA[', ']]>', '<![CDATA[ ]]>', '<?', '?>', '<?p i?>', '<?xml version="1.0"?>', '<!DOCTYPE epp>', '&amp;', '&#10;',
  '&#x0;', '&#xD800;', '&nbsp;', '<a>', '</a>', '<a/>', '<x:a/>', ' a="1"', ' a="\t\r\n"', ' x:a="1"', ' xmlns=""',
  ' xmlns:x="urn:x"', ' xmlns:x=""', ' xml:space="preserve"', '<epp>', '</epp>', '<epp/>', '{{', '}}', '{{name}}',
  '{{$uuid}}', '<?epp ', '<?epp set name="name" value="{{name}}"?>', '<?epp dialect name="fred"?>',
  '<?epp expect xpath="//["?>', '\u00a0', '\u200b', '\ufeff', '\u2028', '“', '”', 'C: ', '\0', 'ł', '😀', '\ud83d',
  'constructor', '__proto__',
];

/** Constants are drawn evenly: fast-check would favour the first and last few. */
export const oneOf = <T>(values: readonly T[]) => fc.noBias(fc.constantFrom(...values));
export const place = fc.noBias(fc.nat(99_999));

export const snippet = oneOf(SNIPPETS);
export const snippetText = snippet.map(({ text }) => text);
export const sample = fc.oneof(snippetText, snippetText, oneOf(SCRIPTS), oneOf(ANSWERS));

const piece = fc.oneof(
  { arbitrary: oneOf(MARKUP), weight: 9 },
  { arbitrary: fc.string({ unit: 'binary', maxLength: 3 }), weight: 1 },
);
export const soup = fc.array(piece, { maxLength: 30, size: 'max' }).map((pieces) => pieces.join(''));

/** Any value that XML can carry. */
export const value = fc
  .array(piece, { maxLength: 6 })
  .map((pieces) => pieces.filter((text) => !FORBIDDEN_CHARACTER.test(text)).join(''));

const injury = fc.record({
  kind: oneOf(['insert', 'insert', 'insert', 'replace', 'drop', 'drop', 'repeat', 'cut']),
  at: place,
  nearMarkup: fc.boolean(),
  length: fc.integer({ min: 1, max: 30 }),
  piece,
});

/** Cut short, or with characters lost, repeated or added, often just beside a bracket or a quote. */
export function damaged(texts: fc.Arbitrary<string>, most = 3) {
  return fc.tuple(texts, fc.array(injury, { minLength: 1, maxLength: most })).map(([whole, injuries]) =>
    injuries.reduce((text, { kind, at, nearMarkup, length, piece }) => {
      const edges = nearMarkup ? [...text.matchAll(/(?=[<>"])|(?<=[<>"])/g)] : [];
      const start = edges[at % edges.length]?.index ?? at % (text.length + 1);
      const [before, after] = [text.slice(0, start), text.slice(start)];
      if (kind === 'cut') return before;
      if (kind === 'repeat') return before + after.slice(0, length) + after;
      return before + (kind === 'drop' ? '' : piece) + after.slice(kind === 'insert' ? 0 : length);
    }, whole),
  );
}

// prettier-ignore
const VALUES = [
  '', ' ', '0', '1', '-1', '+1', '01', '1.0', '99', '100', '65536', '1e3', 'true', 'TRUE', 'y', 'ab', 'a b', ' abc ', 'a  b\n',
  'x'.repeat(17), 'x'.repeat(256), '😀😀', '2030-02-30', '2032-02-29', '2030-01-01Z', '0000-01-01', '2030-01-01+15:00',
  '2030-01-01T24:00:00Z', '2030-01-01T10:00:60', ' 2030-01-01 ', '+48.123', 'AQ==', 'AQ=', 'A Q = =', 'abc', 'en-', '%', 'a:b#c#d',
  '::1', 'xn--a.pl', 'constructor', '__proto__', '&#160;',
];
const CHANGES: Record<string, (own: XmlElement, other: XmlElement, value: string) => [number, number, string]> = {
  remove: ({ start, end }) => [start, end, ''],
  double: ({ start, end, source }) => [end, end, source.slice(start, end)],
  precede: ({ start }, other) => [start, start, other.source.slice(other.start, other.end)],
  adopt: ({ contentEnd }, other) => [contentEnd, contentEnd, other.source.slice(other.start, other.end)],
  rename: (own, { local }) => {
    const name = own.qualify(local);
    return [own.start, own.end, own.source.slice(own.start, own.end).replaceAll(own.name, name)];
  },
  fill: ({ contentStart, contentEnd }, _other, value) => [contentStart, contentEnd, value],
  attribute: ({ attributes, nameSpan }, other, value) => {
    const own = attributes.find(({ name }) => !name.startsWith('xmlns'));
    const foreign = other.attributes.find(({ name }) => !name.includes(':') && name !== 'xmlns')?.name ?? 'lang';
    return own
      ? [own.valueSpan.start, own.valueSpan.end, value]
      : [nameSpan.end, nameSpan.end, ` ${foreign}="${value}"`];
  },
};
export const changes = fc.array(
  fc.tuple(oneOf([...Object.keys(CHANGES), 'fill', 'fill']), place, place, oneOf(VALUES)),
  {
    minLength: 1,
    maxLength: 2,
  },
);

/** Elements, attributes and values are changed whole, so the text mostly stays well-formed. */
export function rearranged(whole: string, steps: [string, number, number, string][]) {
  return steps.reduce((text, [kind, own, other, value]) => {
    const all = parseXml(text).root?.descendants() ?? [];
    const targets = kind === 'fill' ? all.filter(({ children }) => children.length === 0) : all;
    if (targets.length === 0) return text;
    const [start, end, written] = CHANGES[kind](targets[own % targets.length], all[other % all.length], value);
    return text.slice(0, start) + written + text.slice(end);
  }, whole);
}

export const anyText = fc.oneof(
  { arbitrary: damaged(sample), weight: 5 },
  { arbitrary: fc.tuple(sample, changes).map(([text, steps]) => rearranged(text, steps)), weight: 3 },
  { arbitrary: soup, weight: 1 },
);
export const fileKind = oneOf(['xml', 'script'] as const);
