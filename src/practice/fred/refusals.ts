import type { XmlElement } from '../../xml/element';
import { Refusal, type Reason } from '../core/answer';

/** FRED's reasons, each with the result code that it comes under. */
export const REASONS = {
  badDomainName: [2005, 'An invalid format of the domain name'],
  foreignZone: [2306, 'The domain name not applicable'],
  protectedHandle: [2306, 'Within the protection period'],
  notSponsor: [2201, 'Unauthorized access to the object'],
  periodTooLong: [2004, 'The validity period exceeds the allowed maximum'],
  periodTooShort: [2004, 'The validity period is shorter than the allowed minimum'],
  periodStep: [2306, 'The validity period is not an integer multiple of the allowed step'],
  wrongExpiry: [2306, 'The domain expiration date does not match recorded data'],
  badValidationDate: [2004, 'The validation expiration date is not valid'],
  noSuchRegistrant: [2306, 'The registrant contact does not exist'],
  noSuchNsset: [2306, 'The nsset does not exist'],
  noSuchKeyset: [2306, 'The keyset does not exist'],
  repeatedContact: [2306, 'A duplicate contact'],
  noSuchAdmin: [2306, 'The administrative contact does not exist'],
  adminPresent: [2306, 'The administrative contact is assigned to the object already'],
  adminAbsent: [2306, 'The administrative contact is not assigned to the object'],
  noSuchTech: [2306, 'The technical contact does not exist'],
  techPresent: [2306, 'The technical contact is assigned to the object already'],
  techStays: [2306, 'The technical contact cannot be removed'],
  repeatedServer: [2306, 'A duplicate nameserver hostname'],
  serverPresent: [2306, 'The nameserver is included in the nsset already'],
  serverAbsent: [2306, 'The nameserver is not included in the nsset'],
  repeatedAddress: [2306, 'A duplicate nameserver address'],
  badAddress: [2306, 'An invalid IP address'],
  glueOutsideZone: [2306, 'Glue IP address not applicable'],
  repeatedKey: [2306, 'A duplicate DNSKEY'],
  keyPresent: [2306, 'The DNSKEY exists for the keyset already'],
  keyAbsent: [2306, 'The DNSKEY does not exist for the keyset'],
  lastKey: [2306, 'No DNSKEY record'],
  tooManyKeys: [2306, 'Too many DNSKEY records'],
  badFlags: [2306, 'The "flags" field must be 0, 256 or 257'],
  badProtocol: [2306, 'The "protocol" field must be 3'],
  badAlgorithm: [2306, 'An unsupported value of the "alg" field, see IANA DNS Security Algorithm Numbers'],
  badKeyCharacter: [2306, 'The "key" field contains an invalid character'],
  // FRED's wording for these is not known, so it is ours.
  serverCount: [2306, 'An nsset must have 2 to 10 nameservers'],
  tooManyTechs: [2306, 'An object may have 10 technical contacts at most'],
  authInfoInCreate: [2306, 'Set the authInfo with an update, not in a create'],
  shortAuthInfo: [2306, 'An authInfo must have at least 8 characters'],
  publicAddress: [2304, 'Only an identified or validated contact with no organization may hide its address'],
} as const;

export type ReasonName = keyof typeof REASONS;

/** FRED writes one `extValue` for each fault. */
export interface Reasons extends Reason {
  readonly others?: readonly Reason[];
}

export function refusal(name: ReasonName, element: XmlElement | undefined): Refusal {
  const [code, text] = REASONS[name];
  return new Refusal(code, { text, element });
}

export function verifyLacks(statuses: ReadonlySet<string>, status: string, element: XmlElement | undefined): void {
  if (statuses.has(status)) throw new Refusal(2304, { text: `The object has the status ${status}.`, element });
}

/** Gathers what is wrong with a command, so that one answer tells it all. */
export class Faults {
  private readonly found: (Reason & { result: number })[] = [];

  add(name: ReasonName, element: XmlElement | undefined): undefined {
    const [result, text] = REASONS[name];
    if (!element || !this.found.some((fault) => fault.element === element)) this.found.push({ result, text, element });
  }

  /** An answer has one result code: the lowest. */
  verifyNone(): void {
    const code = Math.min(...this.found.map(({ result }) => result));
    const [first, ...others] = this.found.filter(({ result }) => result === code);
    if (!first) return;
    const reasons: Reasons = { ...first, others };
    throw new Refusal(code, reasons);
  }
}
