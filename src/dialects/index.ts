import type { Dialect } from '../epp/dialect';
import { ficora } from './ficora';
import { fred } from './fred';
import { ietf } from './ietf';
import { nask10, nask20, nask21 } from './nask';

/** Where the content of a frame points to several, the first wins. */
export const DIALECTS: readonly Dialect[] = [nask21, nask20, fred, ficora, nask10, ietf];
export const DEFAULT_DIALECT = ietf;

export function findDialect(id: string): Dialect | undefined {
  return DIALECTS.find((dialect) => dialect.id === id);
}
