import { expect, it } from 'vitest';
import { MAX_DIAGNOSTICS } from '../../../src/xml/limits';
import { command, findingsIn, frame, grammarIn } from '../../support/checking';

const check = (content: string) =>
  command('ietf', `<check><domain:check>${content}</domain:check></check><clTRID>abc</clTRID>`);
const NAME = '<domain:name>a.com</domain:name>';
const HELLO = frame('ietf', '<hello/>');

it.each([
  [check('<domain:name>a&b</domain:name>'), 'xml/bare-ampersand', '&'],
  [check('<domain:name>a < b</domain:name>'), 'xml/bare-bracket', '<'],
  [check('<domain:name>a]]>b</domain:name>'), 'xml/bare-bracket', ']]>'],
  [check('<domain:name>&nbsp;</domain:name>'), 'xml/unknown-entity', '&nbsp;'],
  [check('<domain:name>a\fb</domain:name>'), 'xml/forbidden-character', '\f'],
  [check(`<domain:name>a${NAME}`), 'xml/unclosed-element', 'domain:name'],
  [check(`<domain:nane>a</domain:name>${NAME}`), 'xml/mismatched-end-tag', 'domain:name'],
  [check(`${NAME}</domain:name>`), 'xml/unmatched-end-tag', 'domain:name'],
  [check(`<domain:na\n${NAME}`), 'xml/unfinished-tag', 'domain:na'],
  [check(`<domain:name>a</domain:name\n${NAME}`), 'xml/unfinished-tag', 'domain:name'],
  [check('<domian:name>a</domian:name>'), 'xml/undeclared-prefix', 'domian:name'],
  [check(NAME + NAME).replace(/ xmlns:domain="[^"]*"/, ''), 'xml/undeclared-prefix', 'domain:check'],
  [check(`<!-- a -- b -->${NAME}`), 'xml/comment', '--'],
  [command('ietf', '<poll op=req/>'), 'xml/malformed-attribute', 'op'],
  [command('ietf', '<poll op="req" op="req"/>'), 'xml/duplicate-attribute', 'op'],
  [command('ietf', '<poll op="ack"msgID="1"/>'), 'xml/malformed-attribute', 'msgID'],
  [command('ietf', '<poll op="req/><clTRID>abc</clTRID>'), 'xml/malformed-attribute', 'op'],
  [command('ietf', '<logout/><!-- never ends'), 'xml/unterminated', '<!--'],
  [`<?xml version=1.0?>${HELLO}`, 'xml/declaration', '<?xml version=1.0?>'],
  [`oops ${HELLO}`, 'xml/text-outside-root', 'oops '],
  [HELLO + HELLO, 'xml/extra-root', 'epp'],
  [`<!DOCTYPE epp [<!ENTITY a SYSTEM "x">]>${HELLO}`, 'xml/doctype', '<!DOCTYPE'],
  ['', 'xml/no-root', ''],
])('%#: %s', (text, code, at) => {
  expect(grammarIn(text, 'ietf')).toMatchObject([{ code, at, severity: 'error' }]);
});

it('reports a fault that only libxml2 sees, on its line', () => {
  const text = frame('ietf', '\n\n<?xml version="1.0"?><hello/>');
  const [finding] = grammarIn(text, 'ietf');
  expect(finding.code).toBe('xml/malformed');
  expect(text.slice(0, finding.span.start).split('\n')).toHaveLength(3);
});

it('tells the siblings of an unclosed element by their indentation', () => {
  const text = command('ietf', '\n  <logout>\n  <clTRID>ab</clTRID>\n');
  expect(grammarIn(text, 'ietf').map(({ at }) => at)).toEqual(['logout', 'ab']);
});

it('reads a text full of damaged tags to its end, and caps what it reports', () => {
  const found = findingsIn(frame('ietf', '<a b=1/>'.repeat(50_000)), 'ietf');
  expect(found).toHaveLength(MAX_DIAGNOSTICS + 1);
  expect(found.at(-1)).toMatchObject({ code: 'xml/too-many-findings', severity: 'error' });
});
