import type { Dialect } from '../epp/dialect';

/** `host:port`, as registries print it, becomes a URL of the kind that this registry uses. */
export function urlFromTyped(typed: string, { session }: Dialect): string {
  if (typed.includes('://')) return typed;
  if (session.addresses[0]?.url.startsWith('https:')) return `https://${typed}`;
  return `tls://${typed}${/:\d+$/.test(typed) || !typed ? '' : ':700'}`;
}
