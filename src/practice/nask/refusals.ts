import type { XmlElement } from '../../xml/element';
import { Refusal } from '../core/answer';

/** NASK's diagnostic codes, each with the result code that it comes under. */
export const REASONS = {
  notPermitted: { result: 2201, code: 6001, text: 'Lack of permissions to process command' },
  wrongCredentials: { result: 2200, code: 6005, text: 'Invalid username or password' },
  contactAuthInfoInUse: { result: 2004, code: 8038, text: 'Contact authorization information already exists' },
  wrongDomainAuthInfo: { result: 2202, code: 9002, text: 'Invalid domain authorization information' },
  noSuchContact: { result: 2303, code: 9011, text: 'Contact does not exist' },
  tooFewNameServers: { result: 2308, code: 9012, text: 'Too few name servers' },
  foreignZone: { result: 2306, code: 9017, text: 'Zone is not managed by the system' },
  nameServerRepeated: { result: 2308, code: 9057, text: 'Name server is already assigned' },
  domainRegistered: { result: 2304, code: 9076, text: 'Domain exists in state REGISTERED' },
  domainAuthInfoInUse: { result: 2004, code: 9095, text: 'Domain authorization information already exists' },
} as const;

export const EMPTY_UPDATE: Readonly<Record<string, number>> = { contact: 8006, domain: 9039 };
export const SYNTAX_ERROR = 13001;

export function refusal(name: keyof typeof REASONS, element?: XmlElement): Refusal {
  const { result, code, text } = REASONS[name];
  return new Refusal(result, { code, text, element });
}
