import { errorAt, spanOf, type Finding } from '../text/finding';
import { quote } from '../text/phrases';
import { decodeXml } from './decode';
import { libraries } from './libraries';

/** An editor's text that is not what its file holds, or will hold. Encodings go by VS Code's names. */
export interface Misreading {
  readonly fault: Finding;
  /** The encoding to reopen the file in, if the file tells. */
  readonly reopenAs?: string;
  /** Reopening is the way out, rather than saving in another encoding. */
  readonly isGarbled: boolean;
}

const NOT_ASCII = /[\0\x80-\uFFFF]/;
const ALIASES: Readonly<Record<string, string>> = { latin1: 'iso88591', latin2: 'iso88592', latin9: 'iso885915' };

export function isPlainAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

/** `saved` is the file as it is on disk, which `text` may have been edited away from. */
export function misreadingOf(text: string, encoding: string, saved?: Uint8Array): Misreading | undefined {
  const codec = encoding === 'utf8bom' ? 'utf8' : encoding;
  if (isPlainAscii(text) || !libraries.iconv().encodingExists(codec)) return undefined;
  return (saved && garbling(text, codec, saved)) ?? wrongSaving(text, codec, /^utf(?:8bom|16)/.test(encoding));
}

function garbling(text: string, codec: string, saved: Uint8Array): Misreading | undefined {
  const file = decodeXml(saved);
  const shown = libraries.iconv().decode(Buffer.from(saved), codec);
  if (file.fault) {
    const at = shown.includes('\uFFFD') ? text.indexOf('\uFFFD') : -1;
    const message = `The file’s bytes are not ${labelOf(codec)}, in which it was opened, so letters are garbled here. Use Reopen with Encoding to choose its real one, such as ISO-8859-2 or Windows-1252, and declare that.`;
    if (at >= 0) return { fault: faultAt(at, message), isGarbled: true };
    // UTF-8 under another declaration, and read as that.
    const isUtf8 =
      codec !== 'utf8' && file.fault.code === 'xml/encoding' && !Buffer.from(saved).toString().includes('\uFFFD');
    return isUtf8 ? openedWrongly(text, shown, codec, 'UTF-8') : undefined;
  }
  return shown === file.text ? undefined : openedWrongly(text, shown, codec, file.encoding);
}

/** Nothing is wrong once every garbled character has been typed over. */
function openedWrongly(text: string, shown: string, codec: string, real: string): Misreading | undefined {
  const garbled = new Set<string>();
  for (const [character] of shown.matchAll(new RegExp(NOT_ASCII, 'g'))) garbled.add(character);
  for (const { 0: character, index } of text.matchAll(new RegExp(NOT_ASCII, 'g'))) {
    if (!garbled.has(character)) continue;
    const message = `This file is in the encoding ${quote(real)}, but was opened as ${labelOf(codec)}, so its letters are garbled. Do not save it: use Reopen with Encoding.`;
    const name = real.toLowerCase().replace(/[^a-z\d]/g, '');
    const reopenAs = ALIASES[name] ?? name.replace(/^(?:cp|win)(?=125)/, 'windows');
    return { fault: faultAt(index, message), reopenAs, isGarbled: true };
  }
  return undefined;
}

function wrongSaving(text: string, codec: string, addBOM: boolean): Misreading | undefined {
  const bytes = libraries.iconv().encode(text, codec, { addBOM });
  const next = decodeXml(bytes);
  if (next.fault ? next.fault.code !== 'xml/encoding' : next.text === text.replace(/^\uFEFF/, '')) return undefined;
  const kept = libraries.iconv().decode(bytes, codec);
  let lost = 0;
  while (lost < text.length && text[lost] === kept[lost]) lost++;
  const message =
    lost < text.length
      ? `The editor saves this file in the encoding ${labelOf(codec)}, which lacks this character. Declare \`UTF-8\`, and use Save with Encoding.`
      : `The editor saves this file in the encoding ${labelOf(codec)}, but its declaration makes it ${quote(next.encoding)}, so this letter would be garbled. Declare ${labelOf(codec)}, or use Save with Encoding.`;
  return { fault: faultAt(lost < text.length ? lost : text.search(NOT_ASCII), message), isGarbled: false };
}

function labelOf(codec: string): string {
  return quote(
    codec
      .toUpperCase()
      .replace(/^(UTF|ISO|WINDOWS)/, '$1-')
      .replace('8859', '8859-'),
  );
}

function faultAt(offset: number, message: string): Finding {
  return errorAt(spanOf(offset, 1), 'xml/encoding', message);
}
