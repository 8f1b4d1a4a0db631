import { monthsAfter } from '../../dialects/fred/rules/calendar';
import { openAuction } from './auctions';
import { storeOf, type Contact, type Domain, type FredObject, type FredState } from './state';

const PROTECTION_MONTHS = 2;

export function contactIdsOf(object: FredObject): string[] {
  if (object.kind === 'contact') return [];
  return object.kind === 'domain' ? [object.registrant, ...object.admins] : object.techs;
}

export function contactsOf(object: FredObject, state: FredState): Contact[] {
  return [...new Set(contactIdsOf(object))].flatMap((id) => state.contact.find(id) ?? []);
}

export function domainsOf(contactId: string, state: FredState): Domain[] {
  return state.domain.all().filter((domain) => contactIdsOf(domain).includes(contactId));
}

/** The contacts, nssets and keysets that another object refers to. */
export function linkedObjects(state: FredState): Set<FredObject> {
  const domains = state.domain.all();
  const contacts = [...domains, ...state.nsset.all(), ...state.keyset.all()].flatMap((user) => contactsOf(user, state));
  const nssets = domains.flatMap(({ nsset }) => state.nsset.find(nsset ?? '') ?? []);
  const keysets = domains.flatMap(({ keyset }) => state.keyset.find(keyset ?? '') ?? []);
  return new Set([...contacts, ...nssets, ...keysets]);
}

/** Call it before anything is unlinked: idleness counts from then. */
export function noteLinks(state: FredState): void {
  for (const object of linkedObjects(state)) object.lastUsed = state.today;
}

export function removeObject(object: FredObject, state: FredState): void {
  storeOf(state, object.kind).remove(object);
  if (object.kind === 'domain') return openAuction(object, state);
  state.protectedUntil.set(`${object.kind}:${object.id}`, monthsAfter(state.today, PROTECTION_MONTHS));
}

export function isProtected(kind: string, id: string, { protectedUntil, today }: FredState): boolean {
  return (protectedUntil.get(`${kind}:${id.toUpperCase()}`) ?? '') > today;
}
