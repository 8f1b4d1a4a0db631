import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { epp, folderWith } from '../support/epp';

const frame = (declared = 'UTF-8', id = 'zażółć') => `<?xml version="1.0" encoding="${declared}"?>
<epp xmlns="urn:ietf:params:xml:ns:epp-1.0">
  <command>
    <poll op="req"/>
    <clTRID>${id}</clTRID>
  </command>
</epp>
`;

const FORMS = {
  'mark.xml': `\uFEFF${frame()}`,
  'utf16.xml': iconv.encode(frame(), 'utf16le', { addBOM: true }),
  'unmarked.xml': iconv.encode(frame('UTF-16'), 'utf16be'),
  'latin2.xml': iconv.encode(frame('ISO-8859-2'), 'latin2'),
  'windows.xml': iconv.encode(frame('windows-1250'), 'cp1250'),
  'crlf.xml': frame().replaceAll('\n', '\r\n'),
  'cr.xml': frame().replaceAll('\n', '\r'),
  'blank.xml': `\n \n${frame()}`,
  'undeclared.xml': frame().replace(/.*\n/, ''),
  'prefixed.xml': frame()
    .replace(/<(\/?)(?=\w)/g, '<$1e:')
    .replace('xmlns', 'xmlns:e'),
  'line.xml': frame().replace(/\n */g, ''),
  'UPPER.XML': frame(),
  'JOINED.EPPX': `\uFEFF${frame()}\uFEFF${frame()}`,
};
const CONFIG = iconv.encode('// ours\r\n{ "defaultProfile": "practice", }', 'utf16le', { addBOM: true });

it('finds nothing wrong with any way of saving, and sends the same characters', async () => {
  const folder = folderWith({ ...FORMS, 'epp.config.json': CONFIG });
  expect((await epp(folder, ['check', '.'])).out).toBe('13 files checked: 0 errors, 0 warnings.\n');
  const sent = JSON.parse((await epp(folder, ['send', ...Object.keys(FORMS), '--format', 'json'])).out);
  expect(sent.map(({ response }) => /clTRID>(.*?)</.exec(response)?.[1])).toEqual(Array(14).fill('zażółć'));
}, 60_000);

it.each([
  [/not UTF-8/, iconv.encode(frame(), 'latin2')],
  [/bytes are UTF-8/, Buffer.from(frame('ISO-8859-2'))],
  [/length header/, Buffer.concat([Buffer.from([0, 0, 0, 0xb4]), Buffer.from(frame())])],
])(
  'does not send bytes that are %s, even by force',
  async (cause, bytes) => {
    const { status, err } = await epp(folderWith({ 'a.xml': bytes }), ['send', 'a.xml', '--force']);
    expect([status, err]).toEqual([1, expect.stringMatching(cause)]);
  },
  60_000,
);
