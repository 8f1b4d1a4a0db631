import { errorAt, replacing, spanOf, type Finding, type Span } from '../text/finding';
import { withLineFeeds } from '../text/lines';
import { escapeXml, FORBIDDEN_CHARACTER, resolveReference, unescapeXml } from './escape';
import { MAX_DIAGNOSTICS } from './limits';
import { fillVariables, findVariables, type VariableLookup } from './variables';

export interface CharacterData {
  readonly text: string;
  readonly unresolved: boolean;
}

const NEEDS_A_CLOSER_LOOK = /[&<\r]|\]\]>|\{\{/;
const BEYOND_PLAIN_TEXT = /[^\t\n\r\x20-\uD7FF]/;
const MARKUP_IN_TEXT = /&(?:(#?\w{1,32});)?|<|\]\]>/g;

/** Turns the text between tags, and attribute values, into what they mean, and notes what is wrong with them. */
export class CharacterReader {
  constructor(
    private readonly source: string,
    private readonly report: (fault: Finding) => void,
    private readonly variables: VariableLookup | undefined,
  ) {}

  read(span: Span, place: 'text' | 'attribute' | 'cdata'): CharacterData {
    const written = this.source.slice(span.start, span.end);
    const raw = place === 'attribute' ? written.replace(/\r\n|[\t\n\r]/g, ' ') : written;
    if (!NEEDS_A_CLOSER_LOOK.test(raw)) return { text: raw, unresolved: false };
    const damaged = place !== 'cdata' && this.reportMarkup(written, span.start, place);
    const lines = withLineFeeds(raw);
    const lookup = this.variables;
    const filled = lookup ? fillVariables(lines, lookup, place === 'cdata' ? String : escapeXml) : lines;
    const unknown = lookup !== undefined && findVariables(raw).some(({ name }) => lookup(name) === undefined);
    return { text: place === 'cdata' ? filled : unescapeXml(filled), unresolved: damaged || unknown };
  }

  reportForbiddenCharacters(): void {
    if (!BEYOND_PLAIN_TEXT.test(this.source)) return;
    let count = 0;
    for (const match of this.source.matchAll(new RegExp(FORBIDDEN_CHARACTER, 'gu'))) {
      if (++count > MAX_DIAGNOSTICS) return;
      const span = spanOf(match.index, match[0].length);
      const point = match[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
      const message = `XML cannot carry the character U+${point}. Remove it.`;
      this.report(errorAt(span, 'xml/forbidden-character', message, replacing(span, '', 'Remove the character')));
    }
  }

  private reportMarkup(raw: string, offset: number, place: 'text' | 'attribute'): boolean {
    let count = 0;
    for (const match of raw.matchAll(MARKUP_IN_TEXT)) {
      const [found, reference] = match;
      if (reference !== undefined && resolveReference(reference) !== undefined) continue;
      if (found === ']]>' && place === 'attribute') continue;
      this.report(markupFault(found, offset + match.index));
      if (++count >= MAX_DIAGNOSTICS) break;
    }
    return count > 0;
  }
}

// These messages never quote the text, which may be a password.
function markupFault(found: string, start: number): Finding {
  const span = spanOf(start, found.length);
  if (found.length > 1 && found.startsWith('&')) {
    const message =
      'XML does not know this reference: it has only `&amp;`, `&lt;`, `&gt;`, `&quot;`, `&apos;` and character numbers. ' +
      'Type the character itself, or write `&amp;` for a plain `&`.';
    return errorAt(span, 'xml/unknown-entity', message, replacing(spanOf(start, 1), '&amp;', 'Write `&` as `&amp;`'));
  }
  const escaped = escapeXml(found);
  const fix = replacing(span, escaped, `Write \`${found}\` as \`${escaped}\``);
  const code = found === '&' ? 'xml/bare-ampersand' : 'xml/bare-bracket';
  const orTag = found === '<' ? ', or finish the tag' : '';
  return errorAt(span, code, `A bare \`${found}\` is not allowed in XML text. Write \`${escaped}\`${orTag}.`, fix);
}
