import type { XmlElement } from '../xml/element';
import { mappingOf } from './envelope';

/** By the element that holds them, the usual ones first. The numbers are IANA's. */
const CODES: Readonly<Record<string, readonly (readonly [string, string])[]>> = {
  alg: [
    ['13', 'ECDSA P-256 with SHA-256'],
    ['8', 'RSA with SHA-256'],
    ['14', 'ECDSA P-384 with SHA-384'],
    ['15', 'Ed25519'],
    ['16', 'Ed448'],
    ['10', 'RSA with SHA-512'],
  ],
  digestType: [
    ['2', 'SHA-256'],
    ['4', 'SHA-384'],
    ['1', 'SHA-1, which is no longer advised'],
  ],
  flags: [
    ['257', 'A key-signing key'],
    ['256', 'A zone-signing key'],
  ],
};

/** The schemas take any number here, so they cannot say what one means. */
export function dnssecCodesOf({ local, namespace }: XmlElement): readonly (readonly [string, string])[] {
  return /^(?:secDNS|keyset)$/.test(mappingOf(namespace)) && Object.hasOwn(CODES, local) ? (CODES[local] ?? []) : [];
}
