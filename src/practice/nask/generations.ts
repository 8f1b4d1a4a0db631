import type { Dialect } from '../../epp/dialect';

/** How the generations differ in behaviour. Their schemas see to the differences in grammar. */
export interface Generation {
  /** Errors put their details in the namespaces `domain`, `contact` and none, instead of the envelope's. */
  readonly hasLooseErrorNamespaces: boolean;
  /** Reads commands strictly by the schema, and gives reason 13001 for those that break it. */
  readonly isStrict: boolean;
  readonly showsConsent: boolean;
  readonly needsDeclaredExtensions: boolean;
  readonly shortestNewPassword: number;
  /** EXPIRED and BOOK_BLOCKED. */
  readonly hasInterimStates: boolean;
  readonly registersBookBlocked: boolean;
  /** The create that completes a `book` may bring name servers. */
  readonly takesLateNameServers: boolean;
  /** Otherwise a registrant is copied when its domain or future changes registrar. */
  readonly transfersContacts: boolean;
  /** Without the authInfo, another registrar's domain shows its name, roid and sponsor. */
  readonly showsDomainsInBrief: boolean;
  readonly showsConsentingPersons: boolean;
  readonly reportsAtOnce: boolean;
  readonly purgesContacts: boolean;
}

const CURRENT: Generation = {
  hasLooseErrorNamespaces: false,
  isStrict: true,
  showsConsent: false,
  needsDeclaredExtensions: true,
  shortestNewPassword: 20,
  hasInterimStates: false,
  registersBookBlocked: true,
  takesLateNameServers: true,
  transfersContacts: false,
  showsDomainsInBrief: true,
  showsConsentingPersons: false,
  reportsAtOnce: false,
  purgesContacts: true,
};
const SECOND: Generation = {
  ...CURRENT,
  hasLooseErrorNamespaces: true,
  isStrict: false,
  showsConsent: true,
  needsDeclaredExtensions: false,
  shortestNewPassword: 6,
  hasInterimStates: true,
  transfersContacts: true,
};
const FIRST: Generation = {
  ...SECOND,
  registersBookBlocked: false,
  takesLateNameServers: false,
  showsDomainsInBrief: false,
  showsConsentingPersons: true,
  reportsAtOnce: true,
  purgesContacts: false,
};

export function generationOf({ id }: Dialect): Generation {
  if (id === 'nask-1.0') return FIRST;
  return id === 'nask-2.0' ? SECOND : CURRENT;
}
