import { renderDocument, tag, type Content, type Markup } from '../xml/markup';
import type { Dialect } from './dialect';

/** An object of the registry's, as a command names it. */
export interface ObjectKey {
  /** `domain`, `contact`, `nsset`… */
  readonly kind: string;
  readonly value: string;
}

const NAMED_KINDS = new Set(['domain', 'host', 'future']);
const KINDS_WITH_ID = new Set(['contact', 'nsset', 'keyset']);

export function frameOf(body: Markup, { namespaces }: Dialect): string {
  return renderDocument(tag('epp', body).with({ xmlns: namespaces.epp }));
}

export function pollCommand(op: 'req' | 'ack', msgID?: string): Markup {
  return tag('command', tag('poll').with({ op, msgID }));
}

/** Undefined if the registry has no such objects. */
export function objectCommand(
  verb: string,
  { kind, value }: ObjectKey,
  { namespaces }: Dialect,
  ...content: Content[]
): Markup | undefined {
  const isObject = NAMED_KINDS.has(kind) || KINDS_WITH_ID.has(kind);
  if (!value || !isObject || !Object.hasOwn(namespaces, kind)) return undefined;
  const key = tag(`${kind}:${NAMED_KINDS.has(kind) ? 'name' : 'id'}`, value);
  // Ficora wants the namespace declared on the object's own element.
  const payload = tag(`${kind}:${verb}`, key, content).with({ [`xmlns:${kind}`]: namespaces[kind] });
  return tag('command', tag(verb, payload));
}
