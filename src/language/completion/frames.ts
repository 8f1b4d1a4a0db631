import { DIALECTS } from '../../dialects';
import type { Dialect } from '../../epp/dialect';
import { isProlog } from '../../xml/scan';
import type { EppFrame } from '../document';
import { asMarkdown } from '../hover/markdown';
import { snippetsOf } from '../new-elements/snippets';
import type { Suggestion } from './suggestion';

/** A word, or the start of a root tag, at the start of a line or after a frame. */
const TYPED = /(?<=^|[\s>])(?:<(?:e|ep|epp[\w-]*)?|[a-z][\w.:-]*)?$/i;

/** Whole frames of every registry, where one can start. Undefined elsewhere. */
export function frameSuggestions(frame: EppFrame, offset: number, isOnly: boolean): Suggestion[] | undefined {
  const { text, choice } = frame;
  const typed = TYPED.exec(text.slice(Math.max(0, offset - 100), offset))?.[0];
  if (typed === undefined) return undefined;
  const start = offset - typed.length;
  const rest = /^[\w.:-]*>?(?=[ \t]*(?:\r?\n|$))/.exec(text.slice(offset, offset + 100))?.[0];
  const [before, after] = [text.slice(0, start), text.slice(offset + (rest?.length ?? 0))];
  if (rest === undefined || !isProlog(before) || (isOnly && !isProlog(after))) return undefined;
  if (!isProlog(after) && !/^\s*(?:<\?|<!--|<(?:\w+:)?epp[\s>])/.test(after)) return undefined;
  const span = { start, end: offset + rest.length };
  const opening = typed.startsWith('<') ? '<epp ' : '';
  const hasProlog = before.includes('<?') || (isOnly && before.trim() !== '');
  const dialects =
    choice.source === 'directive' || choice.source === 'option' ? [choice.dialect] : nearestFirst(choice.dialect);
  return dialects.flatMap((dialect): Suggestion[] => [
    {
      label: 'epp',
      kind: 'element',
      detail: `An empty frame for ${dialect.title}`,
      span,
      filterText: opening.trim() || 'epp',
      snippet: `${directiveFor(dialect, frame)}<epp xmlns="${dialect.namespaces.epp}">\n\t$0\n</epp>`,
    },
    ...snippetsOf(dialect).map(({ name, prefix, description, body }): Suggestion => ({
      label: prefix,
      kind: 'frame',
      detail: name,
      documentation: asMarkdown(description),
      span,
      filterText: opening ? `<epp-${prefix}` : prefix,
      snippet: hasProlog ? body.replace(/^<\?xml[^>]*>\n/, '') : body,
    })),
  ]);
}

function nearestFirst(likeliest: Dialect): Dialect[] {
  return likeliest.isOpenEnded ? [...DIALECTS] : [likeliest, ...DIALECTS.filter((dialect) => dialect !== likeliest)];
}

/** Several registries share the standard envelope, so an empty frame must say whose it is. */
function directiveFor(dialect: Dialect, { choice }: EppFrame): string {
  const isTold = dialect.ownsNamespace(dialect.namespaces.epp) || choice.dialect === dialect;
  return isTold ? '' : `<?epp dialect name="${dialect.id}"?>\n`;
}
