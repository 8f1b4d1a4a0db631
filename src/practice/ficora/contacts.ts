import { birthDate } from '../../dialects/ficora/rules/ficora-birth-date';
import { identityCode } from '../../dialects/ficora/rules/ficora-identity-code';
import { tag } from '../../xml/markup';
import { noteUpdate, verifySponsor } from '../core/access';
import { Refusal, type Answer } from '../core/answer';
import { required } from '../core/fields';
import { announce } from './balance-and-poll';
import { changedDetails, readDetails } from './contact-details';
import { preciseTime, verdictTag } from './formats';
import type { Contact, ContactDetails, FicoraRegistry, FicoraRequest } from './state';
import { refuseWarnings } from './warnings';

const LAST_RESERVED_NUMBER = 2000;

export function checkContacts({ state, payload }: FicoraRequest): Answer {
  const verdicts = payload
    .all('id')
    .map(({ value }) => verdictTag('contact', 'id', value, state.contacts.find(value) && 'In use'));
  return { data: tag('contact:chkData', verdicts) };
}

/** The registry makes the id, and ignores one that is given. */
export function createContact(request: FicoraRequest): Answer {
  const { registry, registrar, payload } = request;
  for (const rule of [birthDate, identityCode]) refuseWarnings(request, rule, 2005);
  const { id, created } = addContact(registry, registrar.id, readDetails(payload));
  announce(registry, registrar.id, 'Contact created', id);
  return { data: tag('contact:creData', tag('contact:id', id), tag('contact:crDate', preciseTime(created))) };
}

export function addContact(registry: FicoraRegistry, sponsor: string, details: ContactDetails): Contact {
  const id = `C${LAST_RESERVED_NUMBER + registry.next('contact')}`;
  return registry.state.contacts.add({ ...details, ...registry.newObject(id, sponsor), updated: undefined });
}

export function updateContact(request: FicoraRequest): Answer {
  const contact = ownContact(request);
  Object.assign(contact, changedDetails(contact, required(request.payload, 'chg')));
  noteUpdate(contact, request);
  return {};
}

export function deleteContact(request: FicoraRequest): Answer {
  const { registry, state } = request;
  const contact = ownContact(request);
  const users = state.domains.all().flatMap(({ registrant, technicalContacts }) => [registrant, ...technicalContacts]);
  if (users.includes(contact.id)) throw new Refusal(2305, { text: 'A domain uses this contact.' });
  state.contacts.remove(contact);
  announce(registry, contact.sponsor, 'Contact deleted', contact.id);
  return {};
}

function ownContact(request: FicoraRequest): Contact {
  const contact = request.state.contacts.named(required(request.payload, 'id'));
  verifySponsor(contact, request);
  return contact;
}
