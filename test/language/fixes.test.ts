import { expect, it } from 'vitest';
import { command, fixed, objectCommand } from '../support/checking';

const NAME = '<domain:name>example.com</domain:name>';
const AUTH = '<domain:authInfo><domain:pw>Secret-123</domain:pw></domain:authInfo>';
const PERIOD = '<domain:period unit="y">1</domain:period>';
const create = (content: string) => objectCommand('ietf', 'domain:create', content);
const RIGHT = create(NAME + PERIOD + AUTH);

it.each([
  [RIGHT.replace('example.com', '\n<domain:hostObj>example.com</domain:hostObj>'), /directly in `domain:name`/],
  [RIGHT.replaceAll(':period', ':periode'), /Change to `domain:period`/],
  [RIGHT.replaceAll('domain:name', 'name'), /Change to `domain:name`/],
  [RIGHT.replaceAll('domain:name', 'domian:name'), /Change to `domain`/],
  [create(NAME + AUTH + PERIOD), /Move/],
  [create(AUTH + NAME + PERIOD), /Move/],
  [create(NAME + NAME + PERIOD + AUTH), /Remove/],
  [RIGHT.replace(/ xmlns:domain="[^"]*"/, ''), /Declare/],
  [RIGHT.replace('domain-1.0', 'domain-1.1'), /Use the namespace/],
  [RIGHT.replace(' unit="y"', ''), /unit="y"/],
  [RIGHT.replace('unit=', 'units='), /Change to `unit`/],
  [RIGHT.replace('"y"', '"Y"'), /Change to `y`/],
  [RIGHT.replace('</domain:name>', ''), /Add `<\/domain:name>`/],
  [RIGHT.replace('</domain:name>', '</domain:nam>'), /Change the end tag/],
])('mends %s', (text, title) => {
  expect(fixed(text, title, 'ietf')).toBe(RIGHT);
});

it('escapes a bare ampersand', () => {
  expect(fixed(RIGHT.replace('-123', '&123'), /&amp;/, 'ietf')).toBe(RIGHT.replace('-123', '&amp;123'));
});

it('adds a missing element with its children, in the file’s own layout', () => {
  const lines = (...inner: string[]) =>
    command(
      'ietf',
      [
        '',
        '\t<create>',
        '\t\t<domain:create>',
        `\t\t\t${NAME}`,
        ...inner,
        '\t\t</domain:create>',
        '\t</create>',
        '',
      ].join('\r\n'),
    );
  expect(fixed(lines(), /Add `domain:authInfo`/, 'ietf')).toBe(
    lines('\t\t\t<domain:authInfo>', '\t\t\t\t<domain:pw></domain:pw>', '\t\t\t</domain:authInfo>'),
  );
});

it('edits the right frame of a script', () => {
  expect(fixed(RIGHT + create(NAME + AUTH + PERIOD), /Move/, 'ietf', 'script')).toBe(RIGHT + RIGHT);
});

it('offers the other dialect when an earlier frame’s directive is still in force', () => {
  const fred = objectCommand('fred', 'domain:info', '<domain:name>a.cz</domain:name>');
  const before = `<?epp dialect name="ietf"?>${RIGHT}`;
  expect(fixed(before + fred, /as FRED/, undefined, 'script')).toBe(`${before}<?epp dialect name="fred"?>\n${fred}`);
});
