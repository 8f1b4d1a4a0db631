import { holderKey } from '../../dialects/ficora/rules/ficora-holder-key';
import type { XmlElement } from '../../xml/element';
import { changedList } from '../core/access';
import { Refusal } from '../core/answer';
import { textOf } from '../core/fields';
import { contactInRole, isTechnical, listRefusal, verifyUnlocked } from './access';
import { newHolderKey, validValue } from './issued-keys';
import { PERSON, type Contact, type Domain, type FicoraRequest } from './state';
import { refuseWarnings } from './warnings';

export function changedTechnicalContacts(
  request: FicoraRequest,
  kept: readonly string[],
  add: XmlElement[],
  rem: XmlElement[] = [],
): string[] {
  for (const element of add) contactInRole(request, element);
  const lists = { add: add.filter(isTechnical), rem: rem.filter(isTechnical) };
  return changedList(kept, { ...lists, read: ({ value }) => value, keyOf: String, refusal: listRefusal });
}

/** Technical contacts can be changed under a registry lock; the holder cannot. */
export function changeContacts(request: FicoraRequest, domain: Domain): void {
  const { payload } = request;
  const registrant = payload.child('chg', 'registrant');
  const holder = registrant && verifiedHolder(request, domain, registrant);
  const [add, rem] = [payload.all('add', 'contact'), payload.all('rem', 'contact')];
  domain.technicalContacts = changedTechnicalContacts(request, domain.technicalContacts, add, rem);
  if (!holder) return;
  domain.registrant = holder.id;
  domain.holderKey = undefined;
}

function verifiedHolder(request: FicoraRequest, domain: Domain, registrant: XmlElement): Contact {
  const { registry, state, payload } = request;
  verifyUnlocked(domain);
  refuseWarnings(request, holderKey, 2003);
  const holder = contactInRole(request, registrant);
  const key = textOf(payload, 'chg', 'authInfo', 'pwregistranttransfer');
  const former = state.contacts.find(domain.registrant);
  if (key === undefined) {
    if (former && identityOf(former) === identityOf(holder)) return holder;
    throw new Refusal(2202, { text: 'A change to another person or organisation needs the holder transfer key.' });
  }
  if (key === validValue(registry, domain.holderKey)) return holder;
  throw new Refusal(2202, { text: 'The holder transfer key is wrong, used or expired. Order a new one.' });
}

/** A foreign person has no number, and is known by name and date of birth. */
function identityOf({ type, names }: Contact): string {
  const person = names.identity ?? [names.firstname, names.lastname, names.birthDate].join('/');
  return `${type}/${type === PERSON ? person : names.registernumber}`;
}

export function orderHolderKey({ registry, state }: FicoraRequest, domain: Domain): void {
  domain.holderKey = newHolderKey(registry);
  const key = domain.holderKey.value;
  registry.post({
    channel: 'mail',
    to: state.contacts.find(domain.registrant)?.legalEmail ?? '',
    about: domain.id,
    subject: `Holder transfer key for ${domain.id}`,
    text: `To hand ${domain.id} over to a new holder, give its registrar this key within a month: ${key}`,
    key,
  });
}
