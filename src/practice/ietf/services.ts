import type { IetfRequest } from './state';

/** By their usual prefixes. */
export const OBJECTS = ['domain', 'contact', 'host', 'maint'];
export const EXTENSIONS = ['secDNS', 'rgp', 'fee', 'changePoll'];

export function isListedAtLogin(prefix: string, { registry, session }: IetfRequest): boolean {
  return session.login?.services.includes(registry.dialect.namespaces[prefix] ?? '') ?? false;
}
