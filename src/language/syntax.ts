import { holdsSecret } from '../dialects/secrets';
import type { Libxml } from '../schema/libxml';
import type { XmlElement } from '../xml/element';
import { errorAt, spanOf, type Finding } from '../xml/finding';
import { LineIndex } from '../xml/lines';
import { readProlog } from '../xml/wire';
import type { EppFrame } from './document';
import { prefixFindings } from './prefixes';

const DECLARATION =
  /^<\?xml\s+version\s*=\s*(["'])1\.\d+\1(?:\s+encoding\s*=\s*(["'])[A-Za-z][\w.-]*\2)?(?:\s+standalone\s*=\s*(["'])(?:yes|no)\3)?\s*\?>$/;

/** Why a frame is not well-formed, as far as its tree shows. */
export function syntaxFindings({ text, tree, choice }: EppFrame): Finding[] {
  const { declaration } = readProlog(text);
  const findings = [...tree.faults, ...prefixFindings(tree, choice.dialect)];
  if (declaration && !DECLARATION.test(text.slice(declaration.start, declaration.end))) {
    const proper = '<?xml version="1.0" encoding="UTF-8"?>';
    const fix = {
      title: 'Rewrite the declaration',
      edits: [{ start: declaration.start, end: declaration.end, text: proper }],
    };
    findings.unshift(
      errorAt(declaration, 'xml/declaration', `The XML declaration is malformed. Write \`${proper}\`.`, fix),
    );
  }
  return findings;
}

/** For the rare fault that only libxml2 sees. The text keeps its length, so that libxml2's position is the user's. */
export function unexplainedSyntaxFinding({ text }: EppFrame, libxml: Libxml): Finding {
  const { bodyStart } = readProlog(text);
  const body = text.slice(0, bodyStart).replace(/[^\r\n]/g, ' ') + text.slice(bodyStart);
  const [objection] = libxml.judge(body).objections;
  const at = objection ? new LineIndex(text).offsetAt({ line: objection.line, column: objection.col }) : bodyStart;
  const span = spanOf(Math.max(0, Math.min(at, text.length - 1)), Math.min(1, text.length));
  const cause = causeOf(objection?.message ?? 'Char');
  return errorAt(span, 'xml/malformed', `The XML is not well-formed here. ${cause}`);
}

function causeOf(message: string): string {
  if (/declaration allowed only|xmlParsePITarget/.test(message))
    return 'Only one `<?xml …?>` is allowed, in lower case, before the root.';
  if (/valid URI|xmlns/.test(message)) return 'A namespace must be a URI, without spaces or line breaks.';
  if (/QName/.test(message)) return 'A name is `name` or `prefix:name`, with one colon at most.';
  if (/Char/.test(message)) return 'A variable’s value holds a character that XML cannot carry.';
  return 'Look for a stray or missing character just before this place.';
}

/** A `<` in a password reads as a tag, and a message about that tag would spell out the password. */
export function withoutSecrets(findings: readonly Finding[], root: XmlElement): Finding[] {
  const torn = root.descendants().filter((element) => holdsSecret(element) && isTornByBracket(element));
  const outermost = torn.filter((element) => !torn.includes(element.parent ?? root));
  const isOutside = ({ span }: Finding): boolean =>
    !outermost.some(({ contentStart, end }) => span.start >= contentStart && span.start < end);
  const replacements = outermost.map(({ name, source, contentStart }) =>
    errorAt(
      spanOf(source.indexOf('<', contentStart), 1),
      'xml/bare-bracket',
      `A bare \`<\` is not allowed in \`${name}\`. Write \`&lt;\`.`,
    ),
  );
  return [...findings.filter(isOutside), ...replacements];
}

function isTornByBracket(element: XmlElement): boolean {
  const holdsOnlyText = element.value !== '' || element.local !== 'authInfo';
  const hasStrayEndTag =
    element.damaged &&
    element.children.length === 0 &&
    /^[^<]*<\/[^>]*</.test(element.source.slice(element.contentStart, element.contentEnd + 200));
  return holdsOnlyText && (element.children.some((child) => child.damaged) || hasStrayEndTag);
}
