import { spanOf, type Span } from '../text/finding';
import { readMarkup, type TagToken } from '../xml/tokens';
import { covers } from './document/cursor';

/**
 * The name at an offset, then its twin. An empty element has none. The two may differ, if all other tags pair up.
 */
export function twinNames(text: string, offset: number): Span[] {
  const tags = tagsIn(text);
  const nameOf = ({ start, kind, name }: TagToken): Span => spanOf(start + (kind === 'close' ? 2 : 1), name.length);
  const own = tags.find((tag) => covers(nameOf(tag), offset));
  if (!own) return [];
  const pairs = pairsOf(tags);
  const isSound = pairs.every((pair) => pair.length === 2 && (pair.includes(own) || pair[0]?.name === pair[1]?.name));
  const candidates = isSound ? pairs : pairsOf(tags.filter(({ name }) => name === own.name));
  const twin = candidates.find((pair) => pair.includes(own))?.find((tag) => tag !== own);
  return twin?.finished && own.finished ? [nameOf(own), nameOf(twin)] : [nameOf(own)];
}

function pairsOf(tags: readonly TagToken[]): TagToken[][] {
  const open: TagToken[] = [];
  const pairs: TagToken[][] = [];
  for (const tag of tags) {
    if (tag.kind === 'open') open.push(tag);
    else if (tag.kind === 'close') pairs.push([...open.splice(-1), tag]);
  }
  return [...pairs, ...open.map((tag) => [tag])];
}

function tagsIn(text: string): TagToken[] {
  const tags: TagToken[] = [];
  readMarkup(text, { hasStopped: false, tag: (tag) => tags.push(tag), section: () => undefined });
  return tags;
}

/** What keeps the tags in pairs once a `>` has been typed just before `offset`: an end tag to add, or one to remove. */
export function afterBracket(text: string, offset: number): { add: string } | { remove: Span } | undefined {
  const tags = tagsIn(text);
  const index = tags.findIndex(({ end, finished }) => finished && end === offset);
  const [typed, next] = [tags[index], tags[index + 1]];
  if (!typed) return undefined;
  const count = (kind: TagToken['kind']): number =>
    tags.filter((tag) => tag.kind === kind && tag.name === typed.name).length;
  const unclosed = count('open') - count('close');
  if (typed.kind === 'open') return unclosed > 0 ? { add: `</${typed.name}>` } : undefined;
  // Someone who types the end tag out of habit must not end up with two.
  const isDoubled = typed.kind === 'close' && next?.kind === 'close' && next.name === typed.name && unclosed < 0;
  return isDoubled && !text.slice(offset, next.start).trim() ? { remove: { start: offset, end: next.end } } : undefined;
}
