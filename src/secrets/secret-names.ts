import type { XmlElement } from '../xml/element';

/** Local names in lower case. One list serves every dialect, so a wrong guess at the dialect exposes nothing. */
export const SECRET_NAMES: ReadonlySet<string> = new Set([
  'pw',
  'newpw',
  'authinfo',
  'pwregistranttransfer',
  'authkey',
  'identity',
  'allocationtoken',
]);

/** Whether an element's text is a secret, or lies inside one. */
export function holdsSecret(element: XmlElement): boolean {
  return SECRET_NAMES.has(element.local.toLowerCase()) || (element.parent !== undefined && holdsSecret(element.parent));
}
