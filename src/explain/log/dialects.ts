import { DEFAULT_DIALECT, DIALECTS } from '../../dialects';
import { detectDialect } from '../../dialects/detect';
import type { Dialect } from '../../epp/dialect';
import { parseXml } from '../../xml/parse';
import { namespacesIn } from './glance';

const FRAME_SAMPLE = 20_000;
/** The parser is slow to recover from many of these. */
const UNFINISHED_TAG = /<[^<>!]*</;

/** What some frames themselves point to. */
export function dialectShownBy(frames: readonly string[]): Dialect | undefined {
  return ownerIn(frames) ?? frames.map(byContent).find(Boolean);
}

/**
 * An exchange has its session's dialect, unless its namespaces are another's: a log may mix connections and not say so.
 * Without a session, only a frame that names no object follows the exchange before it.
 */
export function dialectOfExchange(
  frames: readonly string[],
  session: Dialect | undefined,
  previous: () => Dialect | undefined,
): Dialect {
  const owner = ownerIn(frames);
  if (owner) return owner;
  const known = frames
    .flatMap(namespacesIn)
    .filter((namespace) => DIALECTS.some((dialect) => reads(dialect, namespace)));
  const fits = (dialect: Dialect | undefined): dialect is Dialect =>
    !!dialect && known.every((namespace) => reads(dialect, namespace));
  if (fits(session)) return session;
  const shown = dialectShownBy(frames);
  const neighbour =
    shown || known.some((namespace) => namespace !== DEFAULT_DIALECT.namespaces.epp) ? undefined : previous();
  return shown ?? (fits(neighbour) ? neighbour : DEFAULT_DIALECT);
}

function reads({ namespaces }: Dialect, namespace: string): boolean {
  return Object.values(namespaces).includes(namespace);
}

function ownerIn(frames: readonly string[]): Dialect | undefined {
  for (const namespace of frames.flatMap(namespacesIn)) {
    const owner = DIALECTS.find((dialect) => dialect.ownsNamespace(namespace));
    if (owner) return owner;
  }
  return undefined;
}

function byContent(frame: string): Dialect | undefined {
  const [sample = ''] = frame.slice(0, FRAME_SAMPLE).split(UNFINISHED_TAG, 1);
  const { dialect, source } = detectDialect(parseXml(sample).root);
  return source === 'default' ? undefined : dialect;
}
