export function ietfNamespace(name: string): string {
  return `urn:ietf:params:xml:ns:${name}`;
}

export const IETF_OBJECT_NAMESPACES = {
  epp: ietfNamespace('epp-1.0'),
  domain: ietfNamespace('domain-1.0'),
  contact: ietfNamespace('contact-1.0'),
  host: ietfNamespace('host-1.0'),
};
