import type { XmlElement } from '../../xml/element';
import { verifySponsor } from '../core/access';
import { Refusal } from '../core/answer';
import { required } from '../core/fields';
import { ROLE, type Contact, type Domain, type FicoraRequest } from './state';

export function ownDomain(request: FicoraRequest): Domain {
  const domain = request.state.domains.named(required(request.payload, 'name'));
  verifySponsor(domain, request);
  return domain;
}

export function verifyGranted({ grace }: Domain): void {
  if (grace?.cause === 'deleted')
    throw new Refusal(2304, { text: 'The domain is deleted. Cancel the deletion first.' });
  if (grace) throw new Refusal(2304, { text: 'The domain has expired. Renew it first.' });
}

export function verifyUnlocked({ lock }: Domain): void {
  if (lock) throw new Refusal(2304, { text: 'The domain has a registry lock. Deactivate it first.' });
}

/** A contact has one role, and can be attached in no other. */
export function contactInRole(request: FicoraRequest, element: XmlElement): Contact {
  const contact = request.state.contacts.find(element.value);
  if (!contact) throw new Refusal(2303, { text: `There is no contact ${element.value}.` });
  verifySponsor(contact, request, { text: `${contact.id} is another registrar's.` });
  const technical = isTechnical(element) ? ROLE.technical : undefined;
  const role = element.local === 'registrant' ? ROLE.holder : technical;
  if (role && contact.role !== role) throw new Refusal(2306, { text: `${contact.id} does not have role ${role}.` });
  return contact;
}

/** Contacts of the other types are accepted, and not kept. */
export function isTechnical(contact: XmlElement): boolean {
  return contact.attributeValue('type') === 'tech';
}

export function listRefusal(element: XmlElement, fault: 'present' | 'absent'): Refusal {
  const item = element.local === 'dsData' ? `The DS record ${element.child('keyTag')?.value}` : element.value;
  return new Refusal(2306, {
    text: fault === 'present' ? `${item} is already there.` : `${item} is not there to remove.`,
  });
}
