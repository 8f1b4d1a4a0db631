import { emptyValue } from '../../dialects/nask/rules/empty-value';
import { individualAlone } from '../../dialects/nask/rules/individual-alone';
import { postalType } from '../../dialects/nask/rules/postal-type';
import { email as emailRule } from '../../epp/rules/email';
import type { XmlElement } from '../../xml/element';
import { changedStatuses, noteUpdate } from '../core/access';
import { type Answer } from '../core/answer';
import { extensionOf, isTrue, required, textOf } from '../core/fields';
import { readAddress, readPhone, type Address, type Phone, type PostalInfo } from '../core/postal';
import { enforce } from '../core/violations';
import { newAuthInfo, verifyMay } from './access';
import { listRefusal, refusal } from './refusals';
import { verifyHoldsNoLockedDomain } from './registry-lock';
import type { Contact, ContactData, NaskRequest } from './state';

export const NO_DATA: ContactData = { postalInfos: [], email: '', isIndividual: false, consentsToPublishing: false };

/** What the editor only warns about in a contact. */
export function verifyDetails(request: NaskRequest): void {
  enforce(emailRule, 2005, request);
  enforce(
    emptyValue,
    2005,
    request,
    (request.payload.child('chg') ?? request.payload).child('email') ?? request.payload,
  );
  for (const form of request.payload.descendants('postalInfo').slice(1)) enforce(postalType, 2306, request, form);
}

export function updateContact(request: NaskRequest): Answer {
  const { state, command, payload } = request;
  const contact = state.contacts.named(required(payload, 'id'));
  verifyMay('Update', contact, request);
  if (payload.child('chg')?.children[0] || extensionOf(command, 'extcon')) verifyHoldsNoLockedDomain(contact, state);
  verifyDetails(request);
  const authInfo = payload.child('chg', 'authInfo');
  const changes = {
    ...changedData(contact, payload.child('chg'), extensionOf(command, 'extcon')),
    statuses: changedStatuses(contact, payload, listRefusal),
    authInfo: authInfo ? newAuthInfo('contact', authInfo, state, contact) : contact.authInfo,
  };
  if (changes.isIndividual !== contact.isIndividual) enforce(individualAlone, 2306, request);
  if (fingerprint({ ...contact, ...changes }) === fingerprint(contact)) throw refusal('contactUnchanged');
  noteUpdate(Object.assign(contact, changes), request);
  return {};
}

function fingerprint(contact: Contact): string {
  const { postalInfos, voice, fax, email, isIndividual, consentsToPublishing, authInfo, statuses } = contact;
  return JSON.stringify([postalInfos, voice, fax, email, isIndividual, consentsToPublishing, authInfo, [...statuses]]);
}

/** `fields` is a create, or an update's `chg`. What it leaves out stays as it is. */
export function changedData(
  current: ContactData,
  fields: XmlElement | undefined,
  extcon: XmlElement | undefined,
): ContactData {
  const email = fields?.child('email');
  const phone = (local: 'voice' | 'fax'): Phone | undefined =>
    fields?.child(local) ? readPhone(fields.child(local)) : current[local];
  const flag = (local: string, otherwise: boolean): boolean =>
    extcon?.child(local) ? isTrue(textOf(extcon, local)) : otherwise;
  return {
    postalInfos: changedPostalInfos(current.postalInfos, fields?.all('postalInfo') ?? []),
    voice: phone('voice'),
    fax: phone('fax'),
    email: email?.value ?? current.email,
    isIndividual: flag('individual', current.isIndividual),
    consentsToPublishing: flag('consentForPublishing', current.consentsToPublishing),
  };
}

function changedPostalInfos(current: readonly PostalInfo[], forms: readonly XmlElement[]): PostalInfo[] {
  const byType = new Map(current.map((info) => [info.type, info]));
  for (const form of forms) {
    const type = form.attributeValue('type');
    // A form with both a name and an address replaces the old one whole.
    const old = form.child('name') && form.child('addr') ? undefined : byType.get(type);
    byType.set(type, {
      type,
      name: old && !form.child('name') ? old.name : required(form, 'name').value,
      organisation: form.child('org') ? textOf(form, 'org') : old?.organisation,
      address: old && !form.child('addr') ? old.address : addressIn(required(form, 'addr')),
    });
  }
  return [...byType.values()];
}

/** The older generations take an empty street, and an answer must have one. */
function addressIn(addr: XmlElement): Address {
  const address = readAddress(addr);
  return address.streets.length > 0 ? address : { ...address, streets: [''] };
}
