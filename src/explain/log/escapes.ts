import { isUtf8 } from 'node:buffer';
import { unescapeXml } from '../../xml/escape';

const MAX_LAYERS = 4;
const HEAD = 2000;
const LETTERS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', f: '\f', b: '\b', e: '\x1b' };
const BYTE = /\\(?:x([\da-f]{2})|([0-3][0-7]{2}))/gi;
const ESCAPE =
  /((?:\\x[\da-fA-F]{2}|\\[0-3][0-7]{2}){1,4096})|\\u([\da-fA-F]{4})|\\[ux]\{([\da-fA-F]{1,6})\}|\\U([\da-fA-F]{8})|\\([nrtfbe\\"'/$@#])/g;
/** Backslashes where XML itself can have none: before a quote or a slash in a tag, or as space between tags. */
const ESCAPED_MARKUP =
  /^\\|^<[^<>]*=\\+["']|^(?:<\?[^<>]*>)?\s*<[^<>]*=\\+["']|^<[^<>]*>\\+[nr]|^<[^<>]*>\s*<[^<>]*>\\+[nr]|<\\+\//;
/** Between two pieces of a string that Python's or Ruby's pretty printer has wrapped. */
const STRING_JOINT = /(?<!\\)["'](?: ?[+\\])?\r?\n[ \t]*b?["']/g;
/** The quote that opens a string, and the length bytes after it. */
const STRING_START = /(["'])(?:[^"'\n]{0,200}\\[^"'\n]{1,12})?$/;

/** Whether what follows `lead` on its line is the content of a string literal. */
export function isInString(frame: string, lead: string): boolean {
  const head = frame.slice(0, HEAD);
  if (ESCAPED_MARKUP.test(head)) return true;
  const quote = STRING_START.exec(lead)?.[1];
  return quote !== undefined && !head.includes('\n') && !head.includes(`=${quote}`);
}

/** Takes off the layers of escaping that a logger put on: string literals, XML, CSV and syslog's `#012`. */
export function unescaped(frame: string, lead: string): string {
  let text = frame;
  if (
    frame.startsWith('<') &&
    !frame.includes('\\') &&
    !frame.includes('""') &&
    !frame.includes('#01') &&
    !/["']/.test(lead)
  )
    return frame;
  for (let layer = 0; layer < MAX_LAYERS; layer++) {
    const head = text.slice(0, HEAD);
    if (head.startsWith('&')) text = unescapeXml(text);
    else if (layer === 0 ? isInString(text, lead) : ESCAPED_MARKUP.test(head)) text = fromLiteral(text);
    else if (/^<[^<>]*=""[^\s>]|^<\?[^<>]*>\s*<[^<>]*=""[^\s>]/.test(head)) text = text.replaceAll('""', '"');
    else if (/>#01[25]/.test(head))
      text = text.replace(/#(01[125])/g, (_, code: string) => String.fromCharCode(parseInt(code, 8)));
    else break;
  }
  return text;
}

/** A frame that was cut short inside a string literal ends with that literal. */
export function toEndOfString(line: string): string {
  const end = /(?<![\\=])["'](?=\s*(?:[,})\];]|$))/.exec(line);
  return line.slice(0, end?.index);
}

function fromLiteral(literal: string): string {
  return literal
    .replace(STRING_JOINT, '')
    .replace(ESCAPE, (whole, bytes?: string, unit?: string, braced?: string, long?: string, letter?: string) => {
      if (bytes) return fromBytes(bytes);
      if (letter) return LETTERS[letter] ?? letter;
      const point = parseInt(unit ?? braced ?? long ?? '', 16);
      return point <= 0x10ffff ? String.fromCodePoint(point) : whole;
    });
}

function fromBytes(escapes: string): string {
  const bytes = Buffer.from(
    [...escapes.matchAll(BYTE)].map(([, hex, octal = '']) => (hex ? parseInt(hex, 16) : parseInt(octal, 8))),
  );
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
}
