import type { XmlElement } from '../../xml/element';
import { Refusal } from '../core/answer';
import { isTrue, required, textOf } from '../core/fields';
import { readAddress, readPhone } from '../core/postal';
import { PERSON, ROLE, type ContactDetails, type NameField } from './state';

type Kind = Pick<ContactDetails, 'role' | 'type' | 'isFinnish'>;

export function readDetails(create: XmlElement): ContactDetails {
  const postalInfo = required(create, 'postalInfo');
  const address = readAddress(required(postalInfo, 'addr'));
  const type = Number(required(create, 'type').value);
  const stated = textOf(postalInfo, 'isfinnish');
  const seemsFinnish = type === PERSON ? textOf(postalInfo, 'identity') !== undefined : address.country === 'FI';
  const kind = {
    role: Number(required(create, 'role').value),
    type,
    isFinnish: stated ? isTrue(stated) : seemsFinnish,
  };
  return withGivenFields({ ...kind, names: {}, address, disclosesEmail: false }, create);
}

/** Who a holder is cannot be changed: that would hand over its domains without the holder transfer key. */
export function changedDetails(contact: ContactDetails, chg: XmlElement): ContactDetails {
  const type = Number(required(chg, 'type').value);
  const isFinnish = isTrue(textOf(chg, 'postalInfo', 'isfinnish') ?? String(contact.isFinnish));
  const isHolder = contact.role === ROLE.holder;
  if (Number(textOf(chg, 'role') ?? contact.role) !== contact.role)
    throw new Refusal(2306, { text: 'A contact keeps its role. Create a new contact for the other one.' });
  if (isHolder && type !== contact.type) throw unchangeable('type');
  if (isHolder && isFinnish !== contact.isFinnish) throw unchangeable('isfinnish');
  if (!isHolder && type === PERSON) throw new Refusal(2306, { text: 'Only a holder can be a person.' });
  const changed = withGivenFields({ ...contact, type, isFinnish }, chg);
  const altered = identifyingFields(contact).find((field) => changed.names[field] !== contact.names[field]);
  if (isHolder && altered) throw unchangeable(altered);
  return changed;
}

function unchangeable(field: string): Refusal {
  return new Refusal(2306, {
    text: `A holder's ${field} cannot be changed. Create a new contact, and change the domain's holder.`,
  });
}

/** Those that a create must give, and every update must repeat. */
function identifyingFields({ role, type, isFinnish }: Kind): NameField[] {
  if (type === PERSON) return ['firstname', 'lastname', isFinnish ? 'identity' : 'birthDate'];
  return role === ROLE.holder ? ['org', 'registernumber'] : ['org'];
}

/** A field that is left out stays, and an empty one is cleared. */
function withGivenFields(contact: ContactDetails, given: XmlElement): ContactDetails {
  const postalInfo = required(given, 'postalInfo');
  const [addr, voice, disclose] = [postalInfo.child('addr'), given.child('voice'), given.child('disclose')];
  const result = {
    ...contact,
    names: readNames(contact, postalInfo),
    address: addr ? readAddress(addr) : contact.address,
    voice: voice ? readPhone(voice) : contact.voice,
    email: givenOr(given, 'email', contact.email),
    legalEmail: givenOr(given, 'legalemail', contact.legalEmail),
    disclosesEmail: contact.type !== PERSON && (asksToDiscloseEmail(disclose) ?? contact.disclosesEmail),
  };
  const isHolder = contact.role === ROLE.holder;
  if (isHolder ? result.legalEmail : result.email) return result;
  throw new Refusal(2003, { text: `${given.qualify(isHolder ? 'legalemail' : 'email')} is required in this role.` });
}

/** Fields of another type are dropped. */
function readNames(contact: ContactDetails, postalInfo: XmlElement): ContactDetails['names'] {
  const names: ContactDetails['names'] = {};
  for (const field of contact.type === PERSON ? [] : (['name', 'registernumber'] as const)) {
    names[field] = givenOr(postalInfo, field, contact.names[field]);
  }
  for (const field of identifyingFields(contact)) {
    // A client in production leaves the date of birth out of its updates.
    const kept = field === 'birthDate' && !postalInfo.child(field) ? contact.names.birthDate : undefined;
    names[field] = kept ?? required(postalInfo, field).value;
  }
  return { ...names, birthDate: names.birthDate?.slice(0, 10) };
}

function givenOr(parent: XmlElement, local: string, kept: string | undefined): string | undefined {
  return parent.child(local) ? textOf(parent, local) : kept;
}

function asksToDiscloseEmail(disclose: XmlElement | undefined): boolean | undefined {
  const email = disclose?.child('email');
  return email && isTrue(email.value || disclose?.attributeValue('flag'));
}
