import type { Libxml } from '../../schema/libxml';
import { holdsSecret } from '../../secrets/secret-names';
import { errorAt, spanOf, type Finding, type Span } from '../../text/finding';
import { LineIndex } from '../../text/lines';
import type { XmlElement } from '../../xml/element';
import { MAX_DIAGNOSTICS } from '../../xml/limits';
import { readProlog } from '../../xml/wire';
import type { EppFrame } from '../document';
import { prefixFindings } from '../document/prefixes';

const LONGEST_SECRET = 1000;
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
  const torn = root.descendants().filter(holdsSecret).slice(0, MAX_DIAGNOSTICS).flatMap(tornContent);
  const isOutside = ({ span }: Finding): boolean =>
    !torn.some(({ start, end }) => span.start >= start && span.start <= end);
  const message = 'A bare `<` is not allowed in XML text. Write `&lt;`.';
  return [
    ...findings.filter(isOutside),
    ...torn.map(({ start }) => errorAt(spanOf(start, 1), 'xml/bare-bracket', message)),
  ];
}

/** From the first `<` in a secret's text to the name in its end tag. */
function tornContent({ source, name, local, contentStart, selfClosing }: XmlElement): Span[] {
  const [line = ''] = source.slice(contentStart, contentStart + LONGEST_SECRET).split('\n');
  const content = line.slice(0, Math.max(0, line.indexOf(`</${name}>`)));
  const bracket = content.search(/<(?!!)/);
  const holdsElements = local === 'authInfo' && content.trimStart().startsWith('<');
  if (selfClosing || bracket < 0 || holdsElements || content.includes(`<${name}`) || content.includes('<![CDATA['))
    return [];
  return [{ start: contentStart + bracket, end: contentStart + content.length + 2 }];
}
