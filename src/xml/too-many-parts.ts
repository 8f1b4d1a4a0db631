import { errorAt, spanOf, type Finding, type Span } from '../text/finding';
import { countOf } from '../text/phrases';
import { MAX_DIRECTIVES, MAX_FRAMES, MAX_NODES, MAX_REFERENCES, MAX_VARIABLES } from './limits';

const NODES = { most: MAX_NODES, what: 'elements, attributes and comments' };
const END_TAGS = { ...NODES };
const FRAMES = { most: MAX_FRAMES, what: 'frames' };
const DIRECTIVES = { most: MAX_DIRECTIVES, what: 'directives' };
const VARIABLES = { most: MAX_VARIABLES, what: 'uses of variables' };
const REFERENCES = { most: MAX_REFERENCES, what: 'references such as `&amp;`' };
// No shorter text can pass a limit.
const SHORT_TEXT = 100_000;
const MOST_ROOM = 6;

export function tooMany(span: Span, most: number, what: string): Finding {
  const message = `There are more than ${countOf(most, what, what)}, the most that is read. Split this up.`;
  return errorAt(span, 'xml/too-many-parts', message);
}

/** Memory goes by a text's parts rather than its bytes, so they are counted, roughly, before any is built. */
export function excessOf(text: string): Finding | undefined {
  if (text.length < SHORT_TEXT) return undefined;
  const part = /<(?:(\/)|(\?epp\s)|((?:\w{1,20}:)?epp[\s/>]))?|=\s*["']|\{\{|&/g;
  const room = roomInHeap();
  const counts = new Map<typeof NODES, number>();
  for (let match = part.exec(text); match; match = part.exec(text)) {
    const kind = kindOf(match);
    const count = (counts.get(kind) ?? 0) + 1;
    if (count > kind.most * room) return tooMany(spanOf(match.index, 1), kind.most * room, kind.what);
    counts.set(kind, count);
  }
  return undefined;
}

/** How many times 256 MB the heap has. With the usual heap, no real frame within the size limit has too many parts. */
function roomInHeap(): number {
  const { heap_size_limit: bytes } = process.getBuiltinModule('node:v8').getHeapStatistics();
  return Math.min(MOST_ROOM, Math.max(1, Math.floor(bytes / 2 ** 28)));
}

function kindOf(match: RegExpExecArray): typeof NODES {
  if (match[1]) return END_TAGS;
  if (match[2]) return DIRECTIVES;
  if (match[3]) return FRAMES;
  if (match[0] === '&') return REFERENCES;
  return match[0] === '{{' ? VARIABLES : NODES;
}
