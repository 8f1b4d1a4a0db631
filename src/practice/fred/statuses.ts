import { daysAfter } from '../../dialects/fred/rules/calendar';
import { tag, type Content } from '../../xml/markup';
import { statusesOf } from '../core/objects';
import { linkedObjects } from './links';
import type { Contact, Domain, FredObject, FredState, Kind } from './state';

export const DAYS_IN_ZONE_AFTER_EXPIRY = 30;

const PROHIBITIONS = {
  serverDeleteProhibited: 'Deletion forbidden',
  serverTransferProhibited: 'Sponsoring registrar change forbidden',
  serverUpdateProhibited: 'Update forbidden',
};

/** What the registry's staff can set, with the text that an info shows. */
export const SETTABLE: Readonly<Record<Kind, Readonly<Record<string, string>>>> = {
  domain: {
    ...PROHIBITIONS,
    serverRenewProhibited: 'Registration renewal forbidden',
    serverRegistrantChangeProhibited: 'Registrant change forbidden',
    serverBlocked: 'Domain blocked',
    serverInzoneManual: 'Kept in the zone by the registry',
    serverOutzoneManual: 'Kept out of the zone by the registry',
    deleteCandidate: 'About to be deleted',
  },
  contact: {
    ...PROHIBITIONS,
    conditionallyIdentifiedContact: 'The contact is conditionally identified',
    identifiedContact: 'The contact is identified',
    validatedContact: 'The contact is validated',
    mojeidContact: 'The contact belongs to mojeID',
    serverContactNameChangeProhibited: 'Name change forbidden',
    serverContactOrganizationChangeProhibited: 'Organization change forbidden',
    serverContactIdentChangeProhibited: 'Ident change forbidden',
    serverContactPermanentAddressChangeProhibited: 'Permanent address change forbidden',
    serverLinkProhibited: 'New links forbidden',
  },
  nsset: PROHIBITIONS,
  keyset: PROHIBITIONS,
};

const DERIVED: Readonly<Record<string, string>> = {
  ok: 'Object is without restrictions',
  linked: 'Has relation to other records in the registry',
  outzone: "The domain isn't generated in the zone",
  expired: 'The domain has expired',
  notValidated: 'The validation has expired',
};

export function statusTags(object: FredObject, state: FredState): Content {
  const { kind } = object;
  const derived = kind === 'domain' ? domainStates(object, state) : { linked: linkedObjects(state).has(object) };
  return statusesOf(object, derived).map((s) => tag(`${kind}:status`, DERIVED[s] ?? SETTABLE[kind][s]).with({ s }));
}

function domainStates({ expires, validation, nsset, statuses }: Domain, { today }: FredState): Record<string, boolean> {
  const notValidated = validation !== undefined && validation.until <= today;
  const hasLapsed = notValidated || daysAfter(expires, DAYS_IN_ZONE_AFTER_EXPIRY) <= today;
  const outzone = !nsset || statuses.has('serverOutzoneManual') || (hasLapsed && !statuses.has('serverInzoneManual'));
  return { expired: expires <= today, notValidated, outzone };
}

export function mayHideAddress({ statuses, postalInfo }: Pick<Contact, 'statuses' | 'postalInfo'>): boolean {
  return !postalInfo.organisation && (statuses.has('identifiedContact') || statuses.has('validatedContact'));
}
