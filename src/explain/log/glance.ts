import { unescapeXml } from '../../xml/escape';

/** What a frame's text tells without being parsed, for the many frames of a log that nobody asks about. */

const CLIENT_ID = /<(?:[\w.-]{1,40}:)?clTRID(?:\s[^<>]{0,200})?>(?:<!\[CDATA\[)?([^<]{0,200}?)(?:\]\]>)?<\//g;
const USUAL_END =
  /<clTRID>([^<&]{0,200})<\/clTRID>\s*(?:<\/command>|<svTRID>[^<]*<\/svTRID>\s*<\/trID>\s*<\/response>)/y;
const VERB = /<(?:[\w.-]+:)?(?:command|extension)(?:\s[^<>]*)?>\s*(?:<!--[^]*?-->\s*)*<(?:[\w.-]+:)?([\w-]+)([^<>]*)>/;
const RESULT = /<(?:[\w.-]{1,40}:)?result\s[^<>]{0,200}?\bcode\s*=\s*["']?(\d{4})/;
const LONGEST_COMPARED = 1_000_000;
const DECLARED = /\sxmlns(?::[\w.-]{1,40})?\s*=\s*["']([^"'<>]{1,200})/g;

/** The frame's own `clTRID`, which is its last: a poll message may name an earlier transaction too. */
export function transactionIdOf(frame: string): string | undefined {
  USUAL_END.lastIndex = Math.max(0, frame.lastIndexOf('<clTRID>'));
  const usual = USUAL_END.exec(frame)?.[1];
  if (usual !== undefined) return usual.trim() || undefined;
  const tail =
    frame
      .slice(-4000)
      .split(/<\/(?:[\w.-]{1,40}:)?(?:resData|result|msgQ)>/)
      .at(-1) ?? '';
  return unescapeXml([...tail.matchAll(CLIENT_ID)].at(-1)?.[1] ?? '').trim() || undefined;
}

export interface Verb {
  readonly local: string;
  /** Its attributes, as written. */
  readonly attributes: string;
}

export function verbIn(request: string): Verb {
  const [, local = 'hello', attributes = ''] = VERB.exec(request) ?? [];
  return { local, attributes };
}

export function codeIn(response: string): number | undefined {
  const code = RESULT.exec(response)?.[1];
  return code === undefined ? undefined : Number(code);
}

export function namespacesIn(frame: string): string[] {
  return [...frame.matchAll(DECLARED)].map(([, namespace = '']) => namespace);
}

/** The same for two frames that differ only in how they are laid out and spelt. */
export function essenceOf(frame: string): string {
  return frame.length > LONGEST_COMPARED
    ? frame.slice(0, LONGEST_COMPARED) + frame.length
    : frame.replace(/<(?:\?xml|\/)[^<>]*>|\sxmlns[\w:.-]*\s*=\s*(["']).*?\1|&#?\w+;|[^\p{L}\d]/gu, '');
}

/** A piece of a string keeps the whole of it in memory, and this copy does not. */
export function detached(text: string): string {
  return Buffer.from(text).toString();
}
