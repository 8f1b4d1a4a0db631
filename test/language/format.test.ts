import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { readFrames } from '../../src/language/document';
import { formatText } from '../../src/language/format';
import { foldsOf, outlineOf } from '../../src/language/outline';
import { applyEdits } from '../../src/text/finding';
import { frame, objectCommand } from '../support/checking';
import { epp, folderWith } from '../support/epp';

const formatted = (text: string) => applyEdits(text, formatText(text, 'script').edits);

it.each([
  [
    '\n <?xml version="1.0"?><epp><a><b> x\n</b><c/></a></epp>',
    '<?xml version="1.0"?>\n<epp>\n  <a>\n    <b> x\n</b>\n    <c/>\n  </a>\n</epp>\n',
  ],
  [
    '<epp><a/> <!-- why -->\n\n\n<!-- next --><b/></epp>',
    '<epp>\n  <a/> <!-- why -->\n\n  <!-- next -->\n  <b/>\n</epp>\n',
  ],
  [
    '<epp><m>a<b/><c/></m><d><![CDATA[ ]]><e/></d><f> </f></epp>',
    '<epp>\n  <m>a<b/><c/></m>\n  <d><![CDATA[ ]]><e/></d>\n  <f> </f>\n</epp>\n',
  ],
  [
    '<epp><s><x/><d:Signature><y/></d:Signature></s></epp>',
    '<epp>\n  <s><x/><d:Signature><y/></d:Signature></s>\n</epp>\n',
  ],
  [
    '<epp><a/></epp><?epp use profile="b"?><epp>\r\n<b/></epp><!-- end -->',
    '<epp>\r\n  <a/>\r\n</epp>\r\n\r\n<?epp use profile="b"?>\r\n<epp>\r\n  <b/>\r\n</epp>\r\n<!-- end -->\r\n',
  ],
  ['<epp><a><b></epp><epp><a/></epp>', '<epp><a><b></epp><epp>\n  <a/>\n</epp>\n'],
])('formats %j, and then leaves it be', (text, expected) => {
  expect(formatted(text)).toBe(expected);
  expect(formatText(expected, 'script').edits).toEqual([]);
});

it('`epp format` writes a file back in its own encoding', async () => {
  const declaration = '<?xml version="1.0" encoding="ISO-8859-2"?>';
  const folder = folderWith({
    'a.xml': iconv.encode(`${declaration}<epp><a>Łódź</a></epp>`, 'latin2'),
    'pom.xml': '<a><b/></a>',
  });
  expect((await epp(folder, ['format', '--check', '.'])).status).toBe(1);
  expect(await epp(folder, ['format', '.'])).toMatchObject({ status: 0, out: 'a.xml\n' });
  expect(iconv.decode(readFileSync(join(folder, 'a.xml')), 'latin2')).toBe(
    `${declaration}\n<epp>\n  <a>Łódź</a>\n</epp>\n`,
  );
  expect((await epp(folder, ['format', '--check', '.'])).status).toBe(0);
});

it('outlines and folds by frame', () => {
  const text = formatted(
    objectCommand('fred', 'domain:info', '<domain:name>a.cz</domain:name>') +
      frame('fred', '<response><result code="2303"/></response>'),
  );
  const frames = readFrames(text, 'script', {});
  expect(outlineOf(frames).map(({ title }) => title)).toEqual([
    'domain:info a.cz',
    'response 2303: The object does not exist',
  ]);
  expect(foldsOf(frames)).toContainEqual({ start: text.lastIndexOf('<epp'), end: text.lastIndexOf('</epp>') });
});
