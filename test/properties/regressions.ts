import { expect, test } from 'vitest';
import { hoverIn } from '../../src/language/hover';
import { maskSecrets } from '../../src/secrets/masking';
import { parseXml } from '../../src/xml/parse';
import { toWire } from '../../src/xml/wire';
import { checker, findingsIn } from '../support/checking';
import { command, epp } from '../support/frames';

test.each([
  ['<p w>hun<!-- -->ter2</pw>', '<p ********</pw>'],
  ['<pw&><![CDATA[hun]]><![CDATA[ter2]]></pw>', '<pw&>********</pw>'],
  ['<pwhunter2</pw>', '<pw********</pw>'],
])('masks a secret whose start tag is damaged: %s', (text, masked) => {
  expect(maskSecrets(text)).toBe(masked);
});

test.each([
  ['&#104;unter&#x26;2&#x21;', '********'],
  ['hunter&#038;2!', '********'],
  ['<![CDATA[hunter&]]>2!', '<![CDATA[********'],
])('masks an echo spelt %s', (echo, masked) => {
  expect(maskSecrets(epp(`<msg>&lt; ${echo} &gt;</msg>`), ['hunter&2!'])).toBe(epp(`<msg>&lt; ${masked} &gt;</msg>`));
});

test.each(['<pw hunter2</pw>', '<pwhunter2</pw>', '<pw>\n<hunter2\n</pw>', '<pw >a</hunter2</pw >'])(
  'no diagnostic quotes the secret in %j',
  (secret) => {
    const findings = findingsIn(command(`<login><clID>REG-A</clID>${secret}</login>`));
    expect(findings).not.toEqual([]);
    expect(findings.map(({ message }) => message).join()).not.toContain('hunter2');
  },
);

test('masks a short echo that holds the end of a comment', () => {
  expect(maskSecrets(epp('<msg>Wrong: a-->b</msg>'), ['a-->b'])).toBe(epp('<msg>Wrong: ********</msg>'));
});

test('a hover does not cover more of an end tag than is written', () => {
  const text = command('<logout/>').replace('</command></epp>', '</com');
  const [frame] = checker.checkFile(text, 'xml').frames;
  const hover = hoverIn(frame, text.length, checker.schemasFor(frame, {}).model);
  expect(hover?.span.end ?? 0).toBeLessThanOrEqual(text.length);
});

test.each([
  ['<a><![CDATA[]{{v}}]>]]></a>', '', ']]>'],
  ['<a>{{v}}></a>', 'x]]', 'x]]>'],
])('a value does not make `]]>` with its neighbours in %s', (text, value, arrived) => {
  const { root, faults } = parseXml(toWire(text, () => value));
  expect([root?.text, faults]).toEqual([arrived, []]);
});

test('a name may hold any letter that XML allows', () => {
  expect(parseXml('<ａ‿\ufffd/>').faults).toEqual([]);
});
