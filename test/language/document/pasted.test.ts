import { describe, expect, it } from 'vitest';
import { planSend } from '../../../src/runner/plan';
import { applyEdits } from '../../../src/text/finding';
import { hasEppRoot } from '../../../src/xml/scan';
import { checker, dialect, findingsIn, fixed, objectCommand } from '../../support/checking';

const clean = (id = 'ietf', name = 'first-example.com') => `<?xml version="1.0" encoding="UTF-8"?>
<?epp expect code="1000"?>
<epp xmlns="${dialect(id).namespaces.epp}">
  <command>
    <check>
      <domain:check xmlns:domain="${dialect(id).namespaces.domain}">
        <domain:name>${name}</domain:name>
      </domain:check>
    </check>
  </command>
</epp>
`;
const curled = (text: string) => text.replace(/"([^"]*)"/g, '“$1”');
const prefixed = (text: string) => text.replace(/^(?=.)/gm, '   C:');
const broken = (text: string) => text.replace('domain-', 'domain-\n');

const DAMAGE: [string, string, RegExp, (text: string) => string][] = [
  ['curly quotes', 'curly-quote', /curly quote/, curled],
  ['a curly closing quote', 'curly-quote', /curly/, (text) => text.replace('1.0"', '1.0”')],
  ['low quotes in a directive', 'curly-quote', /curly/, (text) => text.replace('"1000"', '„1000“')],
  ['no-break spaces', 'invisible-character', /no-break space/, (text) => text.replaceAll(' ', '\xA0')],
  ['a zero-width space in the root', 'invisible-character', /zero-width/, (text) => text.replace('<epp', '<epp\u200B')],
  ['a soft hyphen in a tag', 'invisible-character', /soft hyphen/, (text) => text.replace('<command', '<com\xADmand')],
  ['a mark between elements', 'invisible-character', /byte-order/, (text) => text.replace('<check', '\uFEFF<check')],
  ['a dash in a namespace', 'typographic-dash', /dash/, (text) => text.replace('domain-', 'domain–')],
  ['a broken namespace', 'broken-namespace', /broken across lines/, broken],
  ['prefixes', 'line-prefix', /`C:`/, prefixed],
  ['a fence', 'pasted-surroundings', /Markdown/, (text) => `\`\`\`xml\n${text}\`\`\`\n`],
  ['a Ctrl-Z', 'pasted-surroundings', /Ctrl-Z/, (text) => `${text}\x1A`],
  ['a NUL', 'pasted-surroundings', /NUL/, (text) => `${text}\0`],
  ['a length header', 'pasted-surroundings', /length header/, (text) => `\0\0\x01A${text}`],
];

describe.each([
  ['ietf', 'example.com'],
  ['fred', 'example.cz'],
  ['nask-2.1', 'example.pl'],
  ['ficora', 'example.fi'],
])('pasted %s', (id, name) => {
  it.each(DAMAGE)('%s: one finding, whose fix gives the clean frame', (_, code, message, damage) => {
    const text = damage(clean(id, name));
    const { frames, findings } = checker.checkFile(text, 'xml');
    expect(hasEppRoot(text)).toBe(true);
    expect(frames[0]!.choice.dialect.id).toBe(id);
    expect(findings).toMatchObject([
      { code: `xml/${code}`, severity: 'error', message: expect.stringMatching(message) },
    ]);
    expect(applyEdits(text, findings[0]!.fixes!()[0]!.edits)).toBe(clean(id, name));
  });
});

it('cleans up every cause with one fix', () => {
  const text = prefixed(curled(broken(clean().replace('first-', 'ﬁrst\u2011'))));
  expect(findingsIn(text).map(({ code }) => code)).toEqual([
    'xml/line-prefix',
    'xml/curly-quote',
    'xml/broken-namespace',
  ]);
  expect(fixed(text, /all pasted/)).toBe(clean());
});

it('removes an RFC’s page break with its prefixes', () => {
  const pageBreak = '\nAuthor      Standards Track      [Page 9]\n\f\nRFC 9999      Some Mapping      May 2009\n';
  const text = prefixed(clean()).replace('<check>', `<check>${pageBreak}`);
  expect(findingsIn(fixed(text, /prefixes/))).toEqual([]);
});

it.each([
  ['exam\u200Bple.com', /zero-width space/],
  ['ﬁrst.com', /ligature/],
  ['a–b.com', /dash/],
  ['example.com\xA0', /no-break space/],
])('names the cause in the domain name %j, once', (name, cause) => {
  const text = clean('ietf', name);
  expect(findingsIn(text)).toMatchObject([{ message: expect.stringMatching(cause) }]);
  expect(findingsIn(applyEdits(text, findingsIn(text)[0]!.fixes!()[0]!.edits))).toEqual([]);
});

it('leaves prose and comments alone, and only warns of a no-break space in a street', () => {
  const withStreet = (street: string) =>
    objectCommand(
      'ietf',
      'contact:update',
      `<contact:id>holder-1</contact:id><contact:chg><contact:postalInfo type="loc"><contact:name>A–B</contact:name><contact:addr><contact:street>${street}</contact:street><contact:city>X</contact:city><contact:cc>PL</contact:cc></contact:addr></contact:postalInfo></contact:chg>`,
    );
  expect(findingsIn(`<!-- a=“b”\xA0\nC: <x> -->${withStreet('“Main” = ‘A’ 1–3\nC: 2')}`)).toEqual([]);
  expect(findingsIn(`<?epp set name="a" value="“b” c"?>${withStreet('Main')}`)).toEqual([]);
  expect(findingsIn(withStreet('Main\xA01'))).toMatchObject([{ code: 'xml/invisible-character', severity: 'warning' }]);
});

it('accepts joined files that each have a byte-order mark', () => {
  expect(findingsIn(`${clean()}\uFEFF${clean()}\uFEFF`, undefined, {}, 'script')).toEqual([]);
});

it('does not let a curly directive trouble later frames, nor be forced past', () => {
  const text = `<?epp set name=“d” value=“example.com”?>${clean()}${clean('ietf', '{{d}}')}`;
  expect(findingsIn(text, undefined, {}, 'script').map(({ code }) => code)).toEqual(['xml/curly-quote']);
  const plan = planSend([{ file: 'a.eppx', text, kind: 'script', settings: {}, profiles: [] }], checker);
  expect(plan.obstacles.map(({ code }) => code)).toEqual(['xml/curly-quote']);
});
