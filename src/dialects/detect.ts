import type { Dialect } from '../epp/dialect';
import { quote } from '../text/phrases';
import { isNamespaceDeclaration, type XmlElement } from '../xml/element';
import { DEFAULT_DIALECT, DIALECTS } from './index';

export interface DialectChoice {
  readonly dialect: Dialect;
  readonly source: 'option' | 'directive' | 'configuration' | 'namespace' | 'profile' | 'content' | 'default';
  /** Completes "This is checked as FRED because …". */
  readonly reason: string;
}

/** What is known about a frame's dialect apart from the frame. */
export interface DialectHints {
  readonly option?: Dialect;
  readonly directive?: Dialect;
  readonly configured?: { readonly dialect: Dialect; readonly glob: string };
  /** A practice profile has no dialect of its own. */
  readonly profile?: { readonly name: string; readonly dialect?: Dialect };
}

/** Worked out once for the usual namespaces. */
const OWNERS = new Map(
  DIALECTS.flatMap(({ namespaces }) => Object.values(namespaces)).map((namespace) => [namespace, ownerOf(namespace)]),
);

export function detectDialect(root: XmlElement | undefined, hints: DialectHints = {}): DialectChoice {
  const { option, directive, configured, profile } = hints;
  if (option) return { dialect: option, source: 'option', reason: 'it was asked for' };
  if (directive) return { dialect: directive, source: 'directive', reason: 'a `dialect` directive says so' };
  if (configured) {
    const reason = `the file matches ${quote(configured.glob)} in the configuration`;
    return { dialect: configured.dialect, source: 'configuration', reason };
  }
  const ofProfile: DialectChoice | undefined = profile?.dialect && {
    dialect: profile.dialect,
    source: 'profile',
    reason: `it would go to the profile ${quote(profile.name)}`,
  };
  const elements = root?.descendants(undefined, [root]) ?? [];
  return (
    byNamespace(elements) ??
    ofProfile ??
    (root && byContent(root, elements)) ?? {
      dialect: DEFAULT_DIALECT,
      source: 'default',
      reason: 'nothing in it points to one registry',
    }
  );
}

/** A namespace in use counts before one that is only declared. */
function byNamespace(elements: readonly XmlElement[]): DialectChoice | undefined {
  const namespaces = new Set<string>();
  for (const { namespace } of elements) namespaces.add(namespace);
  for (const { attributes } of elements) {
    for (const attribute of attributes) if (isNamespaceDeclaration(attribute)) namespaces.add(attribute.value);
  }
  for (const namespace of namespaces) {
    const dialect = OWNERS.has(namespace) ? OWNERS.get(namespace) : ownerOf(namespace);
    if (dialect) return { dialect, source: 'namespace', reason: `it uses the namespace ${quote(namespace)}` };
  }
  return undefined;
}

function ownerOf(namespace: string): Dialect | undefined {
  return DIALECTS.find((candidate) => candidate.ownsNamespace(namespace));
}

function byContent(root: XmlElement, elements: readonly XmlElement[]): DialectChoice | undefined {
  for (const dialect of DIALECTS) {
    const reason = dialect.contentClue(root, elements);
    if (reason) return { dialect, source: 'content', reason };
  }
  return undefined;
}
