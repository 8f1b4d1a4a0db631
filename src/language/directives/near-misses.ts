import { errorAt, replacing, spanOf, type Finding } from '../../text/finding';
import { nearest, quote } from '../../text/phrases';
import { isDirective } from '../../xml/directives';
import { scanMarks } from '../../xml/scan';
import { DIRECTIVES, WRONG_DIRECTIVE } from './vocabulary';

const NAMES = DIRECTIVES.map(({ name }) => name);
const FOREIGN_INSTRUCTION = /<\?(?!xml\s|epp\s)/;
const OPENING = /^<\?\s*([^\s?]{1,40})(\s+[\w-]+)?/;

/** Processing instructions that were surely meant as directives. XML would pass over them in silence. */
export function nearMisses(text: string): Finding[] {
  if (!FOREIGN_INSTRUCTION.test(text)) return [];
  return [...scanMarks(text)].flatMap(({ kind, start, end }) => {
    const written = kind === 'instruction' ? text.slice(start, end) : '';
    const [whole = '', target = '', word = ''] = (isDirective(written) ? null : OPENING.exec(written)) ?? [];
    const meant = whole && meantBy(target, word.trim(), written.slice(whole.length));
    if (!meant) return [];
    const span = spanOf(start, whole.length - word.length);
    const message = `${quote(text.slice(span.start, span.end))} does not start a directive, so this would be ignored. Write ${quote(meant)}.`;
    return [errorAt(span, WRONG_DIRECTIVE, message, replacing(span, meant, `Change to ${quote(meant)}`))];
  });
}

/** What should stand in place of the opening and its target. */
function meantBy(target: string, word: string, rest: string): string | undefined {
  const lower = target.toLowerCase();
  const namesDirective = NAMES.includes(word.toLowerCase()) && !rest.trimStart().startsWith('=');
  if (/^(?=.*e)(?=.*p)[ep]{2,4}\W?$/.test(lower) || (namesDirective && nearest(lower, ['epp', 'eppx']))) return '<?epp';
  const glued = /^[ep]{3}x?[\W_]?(\w+)$/.exec(lower)?.[1];
  const name = glued && nearest(glued, NAMES);
  if (name) return `<?epp ${name}`;
  const bare = DIRECTIVES.find((directive) => directive.name === lower);
  const fits = bare && (word ? bare.parameters.some((parameter) => parameter.name === word) : rest.trim() === '?>');
  return fits ? `<?epp ${lower}` : undefined;
}
