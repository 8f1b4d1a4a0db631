import { expect, it } from 'vitest';
import { Definitions } from '../../src/language/directives/definitions';
import { findingsIn, frame } from '../support/checking';

const numbered = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index)).join('');
const hello = (content: string, attributes = '') => frame('ietf', `<hello${attributes}>${content}</hello>`);

it.each([
  [/200 levels/, 200, (count) => hello('<a>'.repeat(count - 2) + '</a>'.repeat(count - 2))],
  [
    /1,000 attributes/,
    1000,
    (count) =>
      hello(
        '',
        numbered(count, (index) => ` a${index}=""`),
      ),
  ],
  [
    /100 prefixes/,
    100,
    (count) =>
      hello(
        '',
        numbered(count - 1, (index) => ` xmlns:p${index}="u:x"`),
      ),
  ],
  [/10,000 different/, 10_000, (count) => hello(numbered(count - 1, (index) => `<a xmlns="u:${index}"/>`))],
])(
  'refuses one more than %s',
  (message, most, make) => {
    expect(findingsIn(make(most))).toEqual([]);
    expect(findingsIn(make(most + 1))).toMatchObject([{ message: expect.stringMatching(message) }]);
  },
  60_000,
);

it('reads 500,000 references with any heap', () => {
  expect(findingsIn(hello('&lt;'.repeat(500_000)))).toEqual([]);
});

// These limits grow with the heap, to six times their size.
it.each([
  [/000 references/, hello('&lt;'.repeat(6 * 500_000 + 1))],
  [/000 directives/, '<?epp set name="a" value="b"?>'.repeat(6 * 50_000 + 1) + hello('')],
  [
    /100,000 characters/,
    `<?epp set name="a" value="b"?>${'<?epp set name="a" value="{{a}}{{a}}"?>'.repeat(60)}${hello('')}`,
  ],
  [/000 uses/, hello('{{a}}'.repeat(6 * 100_000 + 1))],
])('refuses a script with more than %s', (message, text) => {
  expect(findingsIn(text, undefined, {}, 'script')).toMatchObject([{ message: expect.stringMatching(message) }]);
});

it('keeps each version of the definitions as it was', () => {
  const first = new Definitions<number>().with('a', 1);
  const [second, branch] = [first.with('a', 2).with('b', 3), first.with('c', 4)];
  const entries = (of: Definitions<number>) => of.keys().map((name) => name + of.get(name));
  expect([first, second, branch].map(entries)).toEqual([['a1'], ['a2', 'b3'], ['a1', 'c4']]);
  expect(first.get('b')).toBeUndefined();
});
