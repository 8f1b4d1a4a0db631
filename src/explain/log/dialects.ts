import { DEFAULT_DIALECT, DIALECTS } from '../../dialects';
import { detectDialect } from '../../dialects/detect';
import type { Dialect } from '../../epp/dialect';
import { parseXml } from '../../xml/parse';

const DECLARED = /\sxmlns(?::[\w.-]{1,40})?\s*=\s*["']([^"'<>]{1,200})/g;
/** Namespaces are read from every frame. Clues in the content need a tree, so a long log is only sampled for them. */
const CONTENT_BUDGET = 2_000_000;
const FRAME_SAMPLE = 20_000;
/** The parser is slow to recover from many of these. */
const UNFINISHED_TAG = /<[^<>!]*</;

/** For each exchange, given as its frames: its own dialect, or else the commonest in the log that has its envelope. */
export function dialectsOf(exchanges: readonly (readonly string[])[]): Dialect[] {
  let budget = CONTENT_BUDGET;
  const byContent = (frame: string): Dialect | undefined => {
    if (budget <= 0) return undefined;
    const [sample = ''] = frame.slice(0, FRAME_SAMPLE).split(UNFINISHED_TAG, 1);
    budget -= sample.length;
    const { dialect, source } = detectDialect(parseXml(sample).root);
    return source === 'default' ? undefined : dialect;
  };
  const own = exchanges.map((frames) => firstOf(frames, byNamespace) ?? firstOf(frames, byContent));
  const counts = new Map<Dialect, number>();
  for (const dialect of own) if (dialect) counts.set(dialect, (counts.get(dialect) ?? 0) + 1);
  const ranked = [...counts].sort((a, b) => b[1] - a[1]).map(([dialect]) => dialect);
  return exchanges.map(
    (frames, index) =>
      own[index] ??
      ranked.find(({ namespaces }) => frames.some((frame) => frame.includes(namespaces.epp))) ??
      DEFAULT_DIALECT,
  );
}

function firstOf(frames: readonly string[], read: (frame: string) => Dialect | undefined): Dialect | undefined {
  return frames.reduce<Dialect | undefined>((found, frame) => found ?? read(frame), undefined);
}

function byNamespace(frame: string): Dialect | undefined {
  for (const [, namespace = ''] of frame.matchAll(DECLARED)) {
    const owner = DIALECTS.find((dialect) => dialect.ownsNamespace(namespace));
    if (owner) return owner;
  }
  return undefined;
}
