import { libraries } from '../xml/libraries';

export interface DnsKey {
  readonly flags: number;
  readonly protocol: number;
  readonly alg: number;
  readonly key: Buffer;
}

/** IANA's numbers for signing a zone. */
export const ALGORITHMS = new Set([1, 3, 5, 6, 7, 8, 10, 12, 13, 14, 15, 16, 17, 23, 253, 254]);
export const DIGEST_TYPES = new Set([1, 2, 3, 4, 5, 6]);
const RSA = new Set([5, 7, 8, 10]);
const KEY_BYTES = new Map([
  [13, 64],
  [14, 96],
  [15, 32],
  [16, 57],
]);
const HASHES = new Map([
  [1, 'sha1'],
  [2, 'sha256'],
  [4, 'sha384'],
]);

/** Why this cannot be a key of its algorithm, as the end of a sentence. */
export function keyFault({ alg, key }: Pick<DnsKey, 'alg' | 'key'>): string | undefined {
  const bytes = KEY_BYTES.get(alg);
  if (bytes) return key.length === bytes ? undefined : `has ${bytes} bytes, but this has ${key.length}`;
  if (!RSA.has(alg)) return undefined;
  // RFC 3110: the length of the exponent, the exponent, and the modulus.
  const [short = 0, high = 0, low = 0] = key;
  const modulus = key.length - (short > 0 ? 1 + short : 3 + high * 256 + low);
  return modulus >= 64 && modulus <= 512
    ? undefined
    : 'is an RSA exponent and a modulus of 512 to 4096 bits, but this is not';
}

function recordData({ flags, protocol, alg, key }: DnsKey): Buffer {
  return Buffer.concat([Buffer.from([flags >> 8, flags, protocol, alg]), key]);
}

/** RFC 4034, appendix B. */
export function keyTagOf(key: DnsKey): number {
  const sum = recordData(key).reduce((total, byte, index) => total + (index % 2 ? byte : byte << 8), 0);
  return (sum + ((sum >> 16) & 0xffff)) & 0xffff;
}

/** In upper case. Undefined for a type that cannot be computed here. */
export function digestOfKey(domain: string, key: DnsKey, digestType: number): string | undefined {
  const hash = HASHES.get(digestType);
  if (!hash) return undefined;
  const labels = [...domain.toLowerCase().replace(/\.$/, '').split('.'), ''];
  const owner = Buffer.concat(labels.map((label) => Buffer.from([label.length, ...Buffer.from(label)])));
  return libraries.crypto().createHash(hash).update(owner).update(recordData(key)).digest('hex').toUpperCase();
}
