import { describe, expect, it } from 'vitest';
import { command, frame, grammarIn, objectCommand } from '../../support/checking';

const NAME = '<domain:name>example.com</domain:name>';
const AUTH = '<domain:authInfo><domain:pw>Secret-123</domain:pw></domain:authInfo>';
const PERIOD = '<domain:period unit="y">1</domain:period>';
const create = (content: string) => objectCommand('ietf', 'domain:create', content);
const summary = (text: string, id = 'ietf') => grammarIn(text, id).map(({ code, at, message }) => [code, at, message]);

describe('one mistake gives one finding, on its own text, in plain words', () => {
  it.each([
    [
      command('ietf', '<logout/><c1TRID>abc</c1TRID>'),
      'schema/unknown-element',
      'c1TRID',
      '`c1TRID` is not allowed in `command`. Did you mean `clTRID`?',
    ],
    [
      create(`<name>a.com</name>${AUTH}`),
      'schema/unknown-element',
      'name',
      '`name` is not allowed in `domain:create`. Did you mean `domain:name`?',
    ],
    [
      create(`<domain:title>a.com</domain:title>${AUTH}`),
      'schema/unknown-element',
      'domain:title',
      '`domain:title` is not allowed in `domain:create`. Expected `domain:name`.',
    ],
    [
      create(NAME),
      'schema/missing-element',
      'domain:create',
      '`domain:create` needs `domain:authInfo` after `domain:name`.',
    ],
    [
      create(NAME + AUTH + PERIOD),
      'schema/order',
      'domain:period',
      '`domain:period` must come before `domain:authInfo` in `domain:create`.',
    ],
    [
      create(NAME + NAME + AUTH),
      'schema/too-many',
      'domain:name',
      '`domain:name` may occur only once in `domain:create`. Remove this one.',
    ],
    [
      command('ietf', '<logout/><poll op="req"/>'),
      'schema/conflict',
      'poll',
      '`poll` cannot stand beside `logout` in `command`. Keep one of them.',
    ],
    [
      create(NAME + PERIOD.replace('1', '100') + AUTH),
      'schema/value',
      '100',
      '`100` is not valid for `domain:period`. It must be a whole number from 1 to 99.',
    ],
    [
      command('ietf', '<poll op="rec"/>'),
      'schema/value',
      'rec',
      '`rec` is not valid for `op` of `poll`. It must be `req` or `ack`. Did you mean `req`?',
    ],
    [
      command('ietf', '<poll opp="req"/>'),
      'schema/unknown-attribute',
      'opp',
      '`poll` has no attribute `opp`. Did you mean `op`?',
    ],
    [
      command('ietf', '<poll/>'),
      'schema/missing-attribute',
      'poll',
      '`poll` needs the attribute `op`, set to `req` or `ack`.',
    ],
    [
      command('ietf', '<logout/><clTRID>ab</clTRID>'),
      'schema/value',
      'ab',
      '`clTRID` has 2 characters. It must be 3 to 64 characters long.',
    ],
    [
      create(`${NAME}<domain:ns>ns.example</domain:ns>${AUTH}`),
      'schema/unexpected-text',
      'ns.example',
      '`domain:ns` holds elements, not text. Put the value inside `domain:hostObj` or `domain:hostAttr`.',
    ],
    [command('ietf', '<check/>'), 'schema/missing-element', 'check', expect.stringMatching(/needs .*`domain:check`/)],
  ])('%#: %s', (text, ...expected) => {
    expect(summary(text)).toEqual([expected]);
  });
});

it('points at the second of two elements that may occur once', () => {
  const text = create(NAME + NAME + AUTH);
  expect(grammarIn(text, 'ietf')[0].span.start).toBe(text.lastIndexOf('<domain:name') + 1);
});

it('gives three findings for three mistakes under one parent', () => {
  const text = create(`<domain:nmae>a.com</domain:nmae><domain:period unit="q">1</domain:period>`);
  expect(grammarIn(text, 'ietf').map(({ at }) => at)).toEqual(['domain:create', 'domain:nmae', 'q']);
});

it('finds schema mistakes beside syntax mistakes', () => {
  const text = command(
    'ietf',
    '<check><domain:check><domain:name>a&b</domain:name><domain:name>c</domain:nam></domain:check></check><c1TRID>abc</c1TRID>',
  );
  expect(grammarIn(text, 'ietf').map(({ code }) => code)).toEqual([
    'xml/bare-ampersand',
    'xml/mismatched-end-tag',
    'schema/unknown-element',
  ]);
});

it('speaks in the user’s own prefixes', () => {
  const text = create(NAME).replaceAll('domain:', 'd:').replace('xmlns:domain', 'xmlns:d');
  expect(grammarIn(text, 'ietf')[0].message).toBe('`d:create` needs `d:authInfo` after `d:name`.');
});

it('describes a pattern instead of printing it', () => {
  const text = objectCommand(
    'fred',
    'contact:update',
    '<contact:id>A</contact:id><contact:chg><contact:voice>123</contact:voice></contact:chg>',
  );
  expect(grammarIn(text, 'fred')[0].message).toMatch(/^`123` is not valid for `contact:voice`\. It must be .*\+420/);
});

it('accepts a date with white space around it', () => {
  expect(
    summary(objectCommand('ietf', 'domain:renew', `${NAME}<domain:curExpDate> 2030-01-31\n</domain:curExpDate>`)),
  ).toEqual([]);
  expect(
    summary(objectCommand('ietf', 'domain:renew', `${NAME}<domain:curExpDate> 2030-02-31\n</domain:curExpDate>`)),
  ).toHaveLength(1);
});

it('takes another order in a Ficora payload as a hint', () => {
  const text = objectCommand(
    'ficora',
    'domain:renew',
    `${NAME}${PERIOD}<domain:curExpDate>2030-01-31</domain:curExpDate>`,
  );
  expect(grammarIn(text, 'ficora').map(({ code, severity }) => [code, severity])).toEqual([['schema/order', 'hint']]);
});

describe('a namespace without a schema', () => {
  const withExtension = (id: string, namespace: string) =>
    objectCommand(id, 'domain:check', NAME, `<x:check xmlns:x="${namespace}"/>`);

  it('is a warning in standard EPP, and hides no other mistake', () => {
    const found = grammarIn(
      withExtension('ietf', 'urn:example:fee').replace('</command>', '<clTRID>a</clTRID></command>'),
      'ietf',
    );
    expect(found.map(({ severity }) => severity)).toEqual(['warning', 'error']);
    expect(found[0].message).toMatch(/`urn:example:fee`.*XSD.*`schemas`/);
  });

  it.each([
    ['fred', 'urn:ietf:params:xml:ns:secDNS-1.1', 'http://www.nic.cz/xml/epp/keyset-1.3'],
    ['fred', 'http://www.nic.cz/xml/epp/enumval-1.1', 'http://www.nic.cz/xml/epp/enumval-1.2'],
    ['nask-2.1', 'urn:ietf:params:xml:ns:secDNS-1.1', 'http://www.dns.pl/nask-epp-schema/secDNS-2.1'],
    ['ficora', 'urn:ietf:params:xml:ns:secDNS-1.0', 'urn:ietf:params:xml:ns:secDNS-1.1'],
  ])('is an error for %s that names the right one for %s', (id, wrong, right) => {
    expect(grammarIn(withExtension(id, wrong), id)).toMatchObject([
      { severity: 'error', message: expect.stringContaining(right) },
    ]);
  });

  it('is an error on the root', () => {
    expect(grammarIn('<epp><hello/></epp>')).toMatchObject([{ severity: 'error', at: 'epp' }]);
  });
});

it('only warns about what a response breaks', () => {
  const text = frame('ietf', '<response><result code="1000"><msg>a & b</msg></result></response>');
  expect(grammarIn(text, 'ietf').map(({ severity }) => severity)).toEqual(['warning', 'warning']);
});

it.each(['hunter2hunter2hunter2', 'hun<ter2', 'hun</ter2>x', 'hun<ter2>x', 'hun&ter2;'])(
  'never quotes the password %s',
  (password) => {
    const options = '<options><version>1.0</version><lang>en</lang></options><svcs><objURI>urn:x</objURI></svcs>';
    const found = grammarIn(command('ietf', `<login><clID>abc</clID><pw>${password}</pw>${options}</login>`), 'ietf');
    expect(found).not.toEqual([]);
    expect(
      JSON.stringify(found.map(({ message, fixes }) => [message, fixes?.().map(({ title }) => title)])),
    ).not.toContain('ter2');
  },
);

describe('variables', () => {
  const text = create(NAME + PERIOD.replace('1', '{{years}}') + AUTH);

  it('are checked with their value where it is known', () => {
    expect(grammarIn(text, 'ietf', { variables: { years: '2' } })).toEqual([]);
    expect(grammarIn(`<?epp set name="years" value="200"?>${text}`, 'ietf')).toMatchObject([{ at: '{{years}}' }]);
  });

  it('are not checked without one, but hide nothing else', () => {
    expect(grammarIn(text, 'ietf')).toEqual([]);
    expect(grammarIn(text.replace('unit="y"', 'unit="q"'), 'ietf')).toMatchObject([{ at: 'q' }]);
  });
});
