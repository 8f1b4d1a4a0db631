import { DEFAULT_DIALECT, DIALECTS } from '../../dialects';
import type { SchemaLibrary } from '../../schema/library';
import { spanOf, type Finding } from '../../text/finding';
import type { EppFrame } from '../document';

export const BROKEN_SCHEMA = 'schema/broken-schema';

/** A schema that builds on another dialect's is not broken, only out of place here. */
export function brokenSchemaFindings(
  { tree: { root }, choice }: EppFrame,
  paths: readonly string[],
  library: SchemaLibrary,
): Finding[] {
  const failsIn = (id: string, path: string): boolean =>
    library.faultsOf(id, paths).some((fault) => fault.path === path);
  return library.faultsOf(choice.dialect.id, paths).flatMap(({ path, namespace, message }): Finding[] => {
    const user = root?.descendants().find((element) => element.namespace === namespace);
    const isBroken = namespace === undefined || [DEFAULT_DIALECT, ...DIALECTS].every(({ id }) => failsIn(id, path));
    if (!isBroken) return [];
    return [{ code: BROKEN_SCHEMA, severity: 'warning', message, span: (user ?? root)?.nameSpan ?? spanOf(0, 0) }];
  });
}
