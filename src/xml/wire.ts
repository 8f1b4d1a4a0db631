import type { Span } from '../text/finding';
import { isDirective } from './directives';
import { escapeXml } from './escape';
import { scanMarks, type Mark } from './scan';
import { excessOf } from './too-many-parts';
import { escapeInCdata, fillVariables, findVariables, type VariableLookup, type VariableUse } from './variables';

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

const USUAL_PROLOG = { declaration: { start: 0, end: XML_DECLARATION.length }, bodyStart: XML_DECLARATION.length };

interface Piece extends Span {
  readonly kind: 'markup' | Mark['kind'];
}

/**
 * A frame as it is sent: variables filled in and escaped, directives removed, under a UTF-8 declaration.
 * What precedes its own declaration (or, if it has none, its root) belongs to the file and is left out.
 */
export function toWire(frame: string, variables: VariableLookup = () => undefined): string {
  if (frame.startsWith(XML_DECLARATION) && !frame.includes('{{') && !frame.includes('<?epp')) return frame;
  const { declaration, bodyStart } = readProlog(frame);
  const head = declaration ? asUtf8(frame.slice(declaration.start, declaration.end)) : `${XML_DECLARATION}\n`;
  const body = frame.slice(bodyStart);
  if (!body.includes('{{') && !body.includes('<?epp')) return head + body;
  const filled = piecesOf(body).map(({ kind, start, end }) => {
    const text = body.slice(start, end);
    if (kind === 'markup') return fillMarkup(text, variables);
    if (kind === 'cdata') return fillVariables(text, variables, escapeInCdata);
    return isDirective(text) ? '' : text;
  });
  return head + filled.join('');
}

/** The variables that `toWire` fills: none in comments or directives. */
export function variablesInFrame(frame: string): VariableUse[] {
  if (!frame.includes('{{') || excessOf(frame)) return [];
  return piecesOf(frame)
    .filter(({ kind }) => kind === 'markup' || kind === 'cdata')
    .flatMap(({ start, end }) => findVariables(frame.slice(start, end), start));
}

export function readProlog(frame: string): { declaration: Span | undefined; bodyStart: number } {
  if (frame.startsWith(XML_DECLARATION)) return USUAL_PROLOG;
  for (const mark of scanMarks(frame)) {
    if (mark.kind === 'comment') continue;
    if (mark.kind !== 'instruction') return { declaration: undefined, bodyStart: mark.start };
    if (/^<\?xml\s/.test(frame.slice(mark.start, mark.start + 6))) return { declaration: mark, bodyStart: mark.end };
  }
  return { declaration: undefined, bodyStart: 0 };
}

/** A value's last brackets and a `>` written after it would make `]]>`, which text cannot hold. */
function fillMarkup(text: string, variables: VariableLookup): string {
  const filled = fillVariables(text, variables, escapeXml);
  return text.includes(']]>') ? filled : filled.replaceAll(']]>', ']]&gt;');
}

function asUtf8(declaration: string): string {
  return declaration.replace(/(\sencoding\s*=\s*["'])(?!utf-8["'])[^"']*/i, '$1UTF-8');
}

function piecesOf(text: string): Piece[] {
  const pieces: Piece[] = [];
  let position = 0;
  for (const mark of scanMarks(text)) {
    if (mark.kind !== 'comment' && mark.kind !== 'cdata' && mark.kind !== 'instruction') continue;
    pieces.push({ kind: 'markup', start: position, end: mark.start }, mark);
    position = mark.end;
  }
  return [...pieces, { kind: 'markup', start: position, end: text.length }];
}
