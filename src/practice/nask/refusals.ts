import { NASK_REASONS } from '../../dialects/nask/reasons';
import type { XmlElement } from '../../xml/element';
import { Refusal } from '../core/answer';
import type { Domain, DomainState } from './state';

/** A result code, and NASK's diagnostic code under it. */
const REASONS = {
  noSuchFuture: [2303, 4001],
  futureExists: [2302, 4002],
  futureAuthInfoMissing: [2202, 4007],
  noDomainForFuture: [2306, 4012],
  futureAuthInfoInUse: [2004, 4027],
  notPermitted: [2201, 6001],
  wrongCredentials: [2200, 6005],
  hostExists: [2302, 7005],
  pendingHostUpdated: [2304, 7017],
  pendingHostDeleted: [2305, 7017],
  contactAuthInfoInUse: [2004, 8038],
  contactUnchanged: [2308, 8046],
  wrongDomainAuthInfo: [2202, 9002],
  wrongExpiry: [2004, 9006],
  noSuchContact: [2303, 9011],
  tooFewNameServers: [2308, 9012],
  foreignZone: [2306, 9017],
  alreadyRenewed: [2105, 9020],
  nameTaken: [2302, 9028],
  subordinateHosts: [2305, 9037],
  domainReserved: [2304, 9041],
  statusRepeated: [2308, 9055],
  nameServerRepeated: [2308, 9057],
  domainDeleted: [2304, 9073],
  domainRegistered: [2304, 9076],
  domainAuthInfoInUse: [2004, 9095],
} as const;
type ReasonName = keyof typeof REASONS;

const STATE_REASONS: Partial<Record<DomainState, ReasonName>> = {
  REGISTERED: 'domainRegistered',
  RESERVED: 'domainReserved',
  DELETE_BLOCKED: 'domainDeleted',
};

export const EMPTY_UPDATE: Readonly<Record<string, number>> = { contact: 8006, domain: 9039 };
export const SYNTAX_ERROR = 13001;

export function refusal(name: ReasonName, element?: XmlElement): Refusal {
  const [result, code] = REASONS[name];
  return new Refusal(result, { code, text: NASK_REASONS[code]?.meaning ?? '', element });
}

export function stateRefusal({ state }: Domain, name: XmlElement): Refusal {
  const known = STATE_REASONS[state];
  if (known) return refusal(known, name);
  const wayOut = state === 'BLOCKED' ? ' Its registrar can renew it with extdom:reactivate.' : '';
  return new Refusal(2304, { text: `The domain is in the state ${state}.${wayOut}`, element: name });
}

/** For a list of which NASK's diagnostic codes are not known. */
export function listRefusal(element: XmlElement, fault: 'present' | 'absent'): Refusal {
  const text = `The ${element.local} to ${fault === 'present' ? 'add is there already' : 'remove is not there'}.`;
  return new Refusal(2308, { text, element });
}
