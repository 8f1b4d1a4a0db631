import type { Dialect } from '../../epp/dialect';
import { mappingOf } from '../../epp/envelope';
import type { Name } from '../../schema/model';
import { prefixOf, type NamespaceScope } from '../../xml/element';

export interface WrittenName {
  /** With the user's own prefix, or else the usual one. */
  readonly name: string;
  /** ` xmlns:prefix="…"` if the namespace is not declared yet, else empty. */
  readonly declaration: string;
  /** The scope inside the element. */
  readonly scope: NamespaceScope;
}

export function usualPrefix(namespace: string, dialect: Dialect): string {
  return Object.entries(dialect.namespaces).find(([, bound]) => bound === namespace)?.[0] ?? mappingOf(namespace);
}

/** How to write a name at a place in the user's text. */
export function writtenName({ namespace, local }: Name, scope: NamespaceScope, dialect: Dialect): WrittenName {
  const known = prefixOf(scope, namespace);
  if (known !== undefined) return { name: known ? `${known}:${local}` : local, declaration: '', scope };
  const isUnprefixed = namespace === '' || (namespace === dialect.namespaces.epp && !scope.get(''));
  const prefix = isUnprefixed ? '' : usualPrefix(namespace, dialect).replace(/^[^a-z]+|[^\w-]/gi, '') || 'ext';
  return {
    name: prefix ? `${prefix}:${local}` : local,
    declaration: ` xmlns${prefix && ':'}${prefix}="${namespace}"`,
    scope: new Map(scope).set(prefix, namespace),
  };
}
