import type { Dialect } from '../dialect';

export const STEM = 'http://www.dns.pl/nask-epp-schema/';

export function isCurrent({ id }: Dialect): boolean {
  return id === 'nask-2.1';
}
