import { applyEdits, spanOf, type Span } from '../text/finding';
import { escapeXml } from '../xml/escape';
import { hasEppRoot } from '../xml/scan';
import { characterDataOf } from './character-data';
import { quotedByValidator } from './quoted-by-validator';
import { secretElementSpans } from './secret-elements';

/** Of one length for every secret, so that it tells nothing. */
export const MASK = '********';

export const MASK_REFUSAL = 'This frame holds a mask where a secret belongs. Put the real value in its place.';

const IDENTITY_CODE = /(?<![\w-])(?:[0-2]\d|3[01])(?:0\d|1[0-2])\d\d[-+A-FU-Y]\d{3}[\dA-Y](?![\w-])/gi;
const COOKIE = /(?<=\bcookie:[ \t]{0,9})[^\s<][^\r\n<]*|(?<=\bJSESSIONID=)[^\s;<"']+/gi;
const PROSE_TAG = /<(\/?)(?:[\w.-]{1,99}:)?(?:value|reason|msg)(?:\s[^<>]{0,500})?(?<!\/)>|<!--|-->/g;
const SHORTEST_ECHO = 3;
const SHORTEST_ECHO_OUTSIDE_PROSE = 6;
const LONGEST_ECHO = 1000;
// Up to here, looking for each spelling by itself is quicker.
const [FEW_SPELLINGS, SHORT_TEXT] = [8, 5000];

/** In order, and apart. `known` are secrets from elsewhere, such as the request that this text answers. */
export function secretSpans(text: string, known: readonly string[] = []): Span[] {
  const quoted = /valid|value|facet/i.test(text) ? quotedByValidator(text, proseIn(text)) : [];
  const elements = [...secretElementSpans(text), ...quoted];
  const patterns = [
    ...(text.search(IDENTITY_CODE) >= 0 ? text.matchAll(IDENTITY_CODE) : []),
    ...(/cookie:|jsessionid=/i.test(text) ? text.matchAll(COOKIE) : []),
  ];
  return merged([
    ...elements,
    ...patterns.map((match) => spanOf(match.index, match[0].length)),
    ...echoes(text, [...known, ...valuesAt(text, elements)]),
  ]);
}

export function maskSecrets(text: string, known: readonly string[] = []): string {
  return applyEdits(
    text,
    secretSpans(text, known).map((span) => ({ ...span, text: MASK })),
  );
}

/** The values of a frame's secret elements, to pass as `known` when masking its answer. */
export function secretsIn(text: string): string[] {
  return valuesAt(text, secretElementSpans(text));
}

/** Whether a frame was copied from masked output. Sending it would make the mask somebody's password. */
export function holdsMask(text: string): boolean {
  if (!text.includes(MASK)) return false;
  const live = text.replace(/<!--[^]{0,999}?-->/g, '');
  return live.includes(`>${MASK}<`) || secretsIn(live).some((secret) => secret.includes(MASK));
}

function valuesAt(text: string, spans: readonly Span[]): string[] {
  return spans
    .filter(({ start, end }) => end - start <= LONGEST_ECHO)
    .map(({ start, end }) => characterDataOf(text.slice(start, end)).text);
}

/** A registry may spell what it repeats in its own way: with other references, or in CDATA sections. */
function echoes(text: string, secrets: readonly string[]): Span[] {
  const sought = [...new Set(secrets)].filter(({ length }) => length >= SHORTEST_ECHO);
  if (sought.length === 0) return [];
  const found = echoesAsWritten(text, sought);
  if (!/[&\r]|<!\[CDATA\[/.test(text)) return found;
  const data = characterDataOf(text);
  const read = sought.map((secret) => secret.replace(/\r\n?/g, '\n'));
  return found.concat(echoesAsWritten(data.text, [...sought, ...read]).map(data.spanInSource));
}

/** A secret that could be an ordinary word counts where a registry quotes what it was sent, or where it stands alone. */
function echoesAsWritten(text: string, sought: readonly string[]): Span[] {
  const whole = [spanOf(0, text.length)];
  const isDistinctive = (secret: string): boolean => secret.length >= 8 && /[^a-z.-]/.test(secret);
  const ordinary = sought.filter((secret) => !isDistinctive(secret));
  const standsAlone = ({ start, end }: Span): boolean =>
    end - start >= SHORTEST_ECHO_OUTSIDE_PROSE &&
    /[\s>"'=(]/.test(text.charAt(start - 1)) &&
    /^[.,;]?[\s<"')]/.test(text.slice(end, end + 2));
  return [
    ...occurrences(text, whole, sought.filter(isDistinctive)),
    ...occurrences(text, ordinary.length > 0 && hasEppRoot(text) ? proseIn(text) : whole, ordinary),
    ...occurrences(text, whole, ordinary).filter(standsAlone),
  ];
}

function proseIn(text: string): Span[] {
  const spans: Span[] = [];
  let depth = 0;
  let start = 0;
  let isInComment = false;
  for (const { 0: tag, 1: slash, index } of text.matchAll(PROSE_TAG)) {
    if (tag === '-->' && !isInComment) continue;
    if (tag === '<!--' || tag === '-->') isInComment = tag === '<!--';
    if (!slash && tag !== '-->') {
      if (depth++ === 0) start = index + tag.length;
    } else if (depth > 0 && --depth === 0) spans.push({ start, end: index });
  }
  return depth > 0 ? [...spans, { start, end: text.length }] : spans;
}

/** One pass, however many secrets there are. */
function occurrences(text: string, regions: readonly Span[], secrets: readonly string[]): Span[] {
  if (secrets.length === 0) return [];
  const spellings = new Set(secrets.flatMap(spellingsOf));
  if (spellings.size <= FEW_SPELLINGS && text.length < SHORT_TEXT)
    return [...spellings].flatMap((spelling) => searched(text, regions, spelling));
  const lengthsByStart = new Map<string, Set<number>>();
  for (const spelling of spellings) {
    const start = spelling.slice(0, SHORTEST_ECHO);
    lengthsByStart.set(start, (lengthsByStart.get(start) ?? new Set<number>()).add(spelling.length));
  }
  const spans: Span[] = [];
  for (const { start, end } of regions) {
    for (let at = start; at < end; at++) {
      for (const length of lengthsByStart.get(text.slice(at, at + SHORTEST_ECHO)) ?? []) {
        if (at + length <= end && spellings.has(text.slice(at, at + length))) spans.push(spanOf(at, length));
      }
    }
  }
  return spans;
}

function searched(text: string, regions: readonly Span[], spelling: string): Span[] {
  const spans: Span[] = [];
  for (let at = text.indexOf(spelling); at >= 0; at = text.indexOf(spelling, at + 1))
    if (regions.some(({ start, end }) => start <= at && at + spelling.length <= end))
      spans.push(spanOf(at, spelling.length));
  return spans;
}

export function spellingsOf(secret: string): string[] {
  if (!/[^ -~]|[&<>"']/.test(secret)) return [secret];
  const escaping = (characters: RegExp): string => secret.replace(characters, escapeXml);
  const numeric = (radix: number, mark: string): string =>
    escaping(/[&<>]/g).replace(
      /[^\0-\x7f]/gu,
      (letter) => `&#${mark}${letter.codePointAt(0)?.toString(radix).toUpperCase()};`,
    );
  return [
    secret,
    ...[/[&<]/g, /[&<>]/g, /[&<>"]/g].map(escaping),
    escapeXml(secret),
    numeric(10, ''),
    numeric(16, 'x'),
  ];
}

function merged(spans: Span[]): Span[] {
  const result: Span[] = [];
  for (const span of spans.sort((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && span.start <= last.end)
      result[result.length - 1] = { start: last.start, end: Math.max(last.end, span.end) };
    else result.push(span);
  }
  return result;
}
