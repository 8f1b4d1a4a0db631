import { describe, expect, it } from 'vitest';
import { readDirectives } from '../../src/xml/directives';
import { splitFrames } from '../../src/xml/frames';
import { parseXml } from '../../src/xml/parse';
import { hasEppRoot } from '../../src/xml/scan';
import { toWire, XML_DECLARATION } from '../../src/xml/wire';

const texts = (script: string) => splitFrames(script, 'script').map(({ text }) => text);

describe('splitting a script', () => {
  it('gives each frame the comments, directives and declaration before it', () => {
    const frames = [
      '<epp/></epp>',
      '\n<!-- <epp> --><?epp use profile="b"?><?xml version="1.0"?><e:epp><![CDATA[</epp>]]></e:epp >',
    ];
    expect(texts(`${frames.join('')}\n<!-- the end -->\n`)).toEqual(frames);
  });

  it('ends a frame that never closes where the next begins', () => {
    const frames = ['<epp><command>\n', '<?epp expect code="2302"?><epp></epp>'];
    expect(texts(frames.join(''))).toEqual(frames);
  });

  it('keeps stray text, so that it is reported', () => {
    expect(texts('<epp></epp> oops')).toEqual(['<epp></epp>', ' oops']);
  });
});

it('recognises EPP by its root alone', () => {
  expect(hasEppRoot('<?xml version="1.0"?><!-- <a> -->\n<e:epp')).toBe(true);
  expect(hasEppRoot('<project><epp/></project>')).toBe(false);
});

it('reads a directive’s arguments with their places', () => {
  const text = `<?epp set name="a" value='x &amp; "y"' oops?><epp><?epp use?></epp>`;
  const [set, use] = readDirectives(text);
  expect(set.arguments.map(({ name, value }) => [name, value])).toEqual([
    ['name', 'a'],
    ['value', 'x & "y"'],
  ]);
  expect(text.slice(set.unreadable?.start, set.unreadable?.end)).toBe('oops');
  expect([set.inProlog, use.inProlog]).toEqual([true, false]);
});

describe('the frame as sent', () => {
  it('starts with a UTF-8 declaration and holds no directive', () => {
    const text = `\n<?epp use profile="b"?>\n<?xml version='1.0' encoding='ISO-8859-2'?><?epp set?><!-- kept --><epp>ł</epp>`;
    expect(toWire(text)).toBe(`<?xml version='1.0' encoding='UTF-8'?><!-- kept --><epp>ł</epp>`);
    expect(toWire('<!-- for the reader --><epp/>')).toBe(`${XML_DECLARATION}\n<epp/>`);
  });

  it.each(['a&b<c>"d\'', ']]>', ']]', '$& {{v}}', 'a\r\n\tb'])('carries the value %j as typed', (value) => {
    const { root, faults } = parseXml(
      toWire('<epp a="{{v}}"><b>{{ v }}</b><c><![CDATA[{{v}}>]]></c></epp>', () => value),
    );
    expect(faults).toEqual([]);
    expect([root?.attribute('a')?.value, root?.child('b')?.text, root?.child('c')?.text]).toEqual([
      value,
      value,
      `${value}>`,
    ]);
  });
});
