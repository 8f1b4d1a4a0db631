import { expect, test } from 'vitest';
import { optionalTag, render, tag } from '../../src/xml/markup';
import { parseXml } from '../../src/xml/parse';

test('elements are indented, and absent parts left out', () => {
  const markup = tag('a', [tag('b', 0), false, optionalTag('c', undefined)], tag('d').with({ e: 1, f: undefined }));
  expect(render(markup)).toBe('<a>\n  <b>0</b>\n  <d e="1"/>\n</a>');
});

test('text stays text', () => {
  const text = `</a><b c="'">&amp;&quot;]]>\r\n`;
  const { root, faults } = parseXml(render(tag('a', `${text}\0`).with({ b: text })));
  expect([faults, root?.text, root?.attribute('b')?.value]).toEqual([[], `${text}\uFFFD`, text]);
});
