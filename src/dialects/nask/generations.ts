import type { Dialect } from '../../epp/dialect';

export const STEM = 'http://www.dns.pl/nask-epp-schema/';

export function isCurrent({ id }: Dialect): boolean {
  return id === 'nask-2.1';
}
