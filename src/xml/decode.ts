import { isUtf8 } from 'node:buffer';
import { errorAt, spanOf, type Finding } from '../text/finding';
import { quote } from '../text/phrases';
import { libraries } from './libraries';
import { MAX_BYTES } from './limits';
import { tooLarge } from './scan';

export interface DecodedText {
  /** Without a byte-order mark. With a fault, it is a best effort that must not be sent. */
  readonly text: string;
  readonly encoding: string;
  readonly hasByteOrderMark?: boolean;
  readonly fault?: Finding;
}

const SIGNATURES: readonly (readonly [encoding: string, start: RegExp])[] = [
  ['UTF-32LE', /^fffe0000/],
  ['UTF-32BE', /^0000feff/],
  ['UTF-8', /^efbbbf/],
  ['UTF-16LE', /^(?:fffe|(?!00)..00(?!00)..00)/],
  ['UTF-16BE', /^(?:feff|00(?!00)..00(?!00)..)/],
];
const USUAL_START = Buffer.from('<?xml version="1.0" encoding="UTF-8"');
const DECLARED_ENCODING = /<\?xml\s[^<>]{0,200}?encoding\s*=\s*["']([^"'<>]{1,40})["']/;

/** What the bytes show themselves to be wins over the declaration, which editors leave as it was. */
export function decodeXml(input: Uint8Array): DecodedText {
  if (input.length > MAX_BYTES) return { text: '', encoding: 'UTF-8', fault: tooLarge() };
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.length);
  // Nearly every frame is UTF-8 and starts by saying so.
  if (USUAL_START.compare(bytes, 0, Math.min(bytes.length, USUAL_START.length)) === 0) return decodeUtf8(bytes);
  const head = bytes.toString('hex', 0, 4);
  if (/^00(?!00feff)/.test(head) && bytes[4] === 0x3c && bytes[5] !== 0) return withLengthHeader(bytes);
  const signed = signedEncoding(bytes);
  const declared = signed ? undefined : DECLARED_ENCODING.exec(bytes.toString('latin1', 0, 65536))?.[1];
  // A declaration that reads as ASCII is not in UTF-16, whatever it says.
  const encoding = signed ?? (declared === undefined || /^(?:utf|ucs|unicode)/i.test(declared) ? 'UTF-8' : declared);
  const hasByteOrderMark = /^(?:efbbbf|fffe|(?:0000)?feff)/.test(head);
  if (encoding === 'UTF-8') return { ...decodeUtf8(bytes), hasByteOrderMark };
  if (!libraries.iconv().encodingExists(encoding)) return unknownEncoding(bytes.toString(), encoding);
  const text = libraries.iconv().decode(bytes, encoding);
  return { text, encoding, hasByteOrderMark, fault: mismatch(bytes, text, encoding, signed === undefined) };
}

/** The encoding that the first bytes give away, by a byte-order mark or by their NULs. */
export function signedEncoding(bytes: Buffer): string | undefined {
  const head = bytes.toString('hex', 0, 4);
  return SIGNATURES.find(([, start]) => start.test(head))?.[0];
}

/** The bytes for writing a changed text back as its file was saved. */
export function encodeAs(text: string, { encoding, hasByteOrderMark = false }: DecodedText): Buffer {
  return libraries.iconv().encode(text, encoding, { addBOM: hasByteOrderMark });
}

function decodeUtf8(bytes: Buffer): DecodedText {
  const text = bytes.toString().replace(/^\uFEFF/, '');
  if (isUtf8(bytes)) return { text, encoding: 'UTF-8' };
  const message =
    'The bytes here are not UTF-8; this was probably saved in a code page such as ISO-8859-2 or Windows-1252. ' +
    'Save it as UTF-8, or name its encoding in the XML declaration.';
  return { text, encoding: 'UTF-8', fault: encodingFault(text.indexOf('\uFFFD'), 1, message) };
}

function withLengthHeader(bytes: Buffer): DecodedText {
  const message = 'The first four bytes are EPP’s length header, which was saved along with the frame. Remove them.';
  return {
    text: bytes.toString(),
    encoding: 'UTF-8',
    fault: errorAt(spanOf(0, 1), 'xml/pasted-surroundings', message),
  };
}

function unknownEncoding(text: string, encoding: string): DecodedText {
  const message = `The encoding ${quote(encoding)} is not known. Save the file as UTF-8, and declare that.`;
  return { text, encoding, fault: encodingFault(text.indexOf(encoding), encoding.length, message) };
}

function mismatch(bytes: Buffer, text: string, encoding: string, isDeclared: boolean): Finding | undefined {
  const firstNonAscii = text.search(/[^\0-\x7F]/);
  if (isDeclared && firstNonAscii >= 0 && isUtf8(bytes)) {
    const message = `The declaration says ${quote(encoding)}, but the bytes are UTF-8. Declare \`UTF-8\` instead.`;
    return encodingFault(firstNonAscii, 1, message);
  }
  // Control codes in this range are how letters of a Windows code page look when read as ISO-8859.
  const undefinedByte = text.search(isDeclared ? /[\uFFFD\x80-\x9F]/ : /\p{Cs}/u);
  if (undefinedByte < 0) return undefined;
  const message = `The bytes here are not ${quote(encoding)}. Save the file as UTF-8, or declare its real encoding.`;
  return encodingFault(undefinedByte, 1, message);
}

function encodingFault(start: number, length: number, message: string): Finding {
  return errorAt(spanOf(Math.max(start, 0), length), 'xml/encoding', message);
}
