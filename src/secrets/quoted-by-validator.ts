import { shifted, spanOf, type Span } from '../text/finding';
import { characterDataOf } from './character-data';
import { isSecretName, MENTIONS_SECRET } from './secret-names';

const LONGEST_COMPLAINT = 5000;
/** An element, attribute or type as validators name one: `'pw'`, `'{urn:…}pw'`, `'urn:…:pwType'`. */
const NAMED = /['"`](?:[^\s'"`]{0,200}[}:])?([\w.-]{2,60}?)(?:Type|T)?['"`]/g;
/** The words of Xerces, libxml2 and .NET around the value that they refuse, which may hold quotes itself. */
const REFUSED =
  /(?<=(?:\bvalue:?|['\]\d]:) (['"`]))[^]{1,1000}?(?=\1(?: (?:with|is|of|has|was|for|does|must|in|should)\b|[.,;]?\s*$))/gi;

/** Where a schema error quotes the value of a secret element. The request that held it need not be known. */
export function quotedByValidator(text: string, prose: readonly Span[]): Span[] {
  return prose.flatMap(({ start, end }) => {
    const written = text.slice(start, Math.min(end, start + LONGEST_COMPLAINT));
    if (!MENTIONS_SECRET.test(written)) return [];
    // The text of a `reason` ends where its own tag does, not where that of the `value` around it does.
    return [...written.matchAll(/(?:<!\[CDATA\[[^]*?\]\]>|[^<])+/g)].flatMap(({ 0: piece, index }) => {
      const data = characterDataOf(piece);
      if (![...data.text.matchAll(NAMED)].some(([, name = '']) => isSecretName(name))) return [];
      return [...data.text.matchAll(REFUSED)].map((match) =>
        shifted(data.spanInSource(spanOf(match.index, match[0].length)), start + index),
      );
    });
  });
}
