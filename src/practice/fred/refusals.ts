import type { XmlElement } from '../../xml/element';
import { Refusal } from '../core/answer';
import { opensWith, type RegistryObject } from '../core/objects';

/** FRED's reasons, each with the result code that it comes under. */
export const REASONS = {
  badDomainName: [2005, 'An invalid format of the domain name'],
  foreignZone: [2306, 'The domain name not applicable'],
  noSuchRegistrant: [2306, 'The registrant contact does not exist'],
  noSuchAdmin: [2306, 'The administrative contact does not exist'],
  noSuchNsset: [2306, 'The nsset does not exist'],
  noSuchKeyset: [2306, 'The keyset does not exist'],
  badValidationDate: [2004, 'The validation expiration date is not valid'],
} as const;

export function refusal(name: keyof typeof REASONS, element: XmlElement | undefined): Refusal {
  const [code, text] = REASONS[name];
  return new Refusal(code, { text, element });
}

/** Refused from release 2.48 on. Its code and wording are not published, so these are ours. */
export function verifyNoAuthInfo(create: XmlElement): void {
  const element = create.child('authInfo');
  if (element?.value) throw new Refusal(2306, { text: 'Set the authInfo with an update, not in a create', element });
}

/** Whether an info command gives the authInfo of one of `owners`. A wrong one is refused. */
export function givesAuthInfo(info: XmlElement, owners: readonly (RegistryObject | undefined)[]): boolean {
  const authInfo = info.child('authInfo')?.value;
  if (!authInfo) return false;
  if (owners.some((owner) => opensWith(owner, authInfo))) return true;
  throw new Refusal(2202);
}
