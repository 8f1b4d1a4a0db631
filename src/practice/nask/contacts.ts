import { tag } from '../../xml/markup';
import { Refusal, type Answer } from '../core/answer';
import { payloadTag } from '../core/envelope';
import { extensionOf, required } from '../core/fields';
import { historyTags, utcTime } from '../core/history';
import { statusesOf } from '../core/objects';
import { phoneTag, postalInfoTag } from '../core/postal';
import { authInfoTag, newAuthInfo, verifyAuthInfo, verifyMay, verifyOwn } from './access';
import { checkAnswer, creationTag, statusTags } from './answers';
import { changedData, NO_DATA, verifyDetails } from './contact-update';
import { generationOf } from './generations';
import { refusal } from './refusals';
import { isPendingTransfer, linkedContactIds, roidOf, type NaskRequest } from './state';

export function checkContacts(request: NaskRequest): Answer {
  return checkAnswer('contact', request, ({ value }) => request.state.contacts.find(value) && new Refusal(2302));
}

export function createContact(request: NaskRequest): Answer {
  const { registry, state, registrar, command, payload } = request;
  const id = required(payload, 'id');
  if (state.contacts.find(id.value)) throw new Refusal(2302, { text: 'The id is in use.', element: id });
  if (id.value.length < 3) throw new Refusal(2005, { text: 'An id has 3 to 16 characters.', element: id });
  verifyDetails(request);
  const data = changedData(NO_DATA, payload, extensionOf(command, 'extcon'));
  const authInfo = newAuthInfo('contact', required(payload, 'authInfo'), state);
  const object = registry.newObject(id.value, registrar.id, authInfo);
  const contact = state.contacts.add({ ...object, ...data, lastUsed: object.created });
  return { data: creationTag(registry.dialect, 'contact', contact) };
}

export function showContact(request: NaskRequest): Answer {
  const { registry, state, command, payload } = request;
  const { dialect } = registry;
  const { showsConsent, showsConsentingPersons } = generationOf(dialect);
  const id = required(payload, 'id');
  const contact = state.contacts.find(id.value);
  if (!contact) throw refusal('noSuchContact', id);
  const authInfo = extensionOf(command, 'extcon')?.child('authInfo');
  const opener = authInfo && verifyAuthInfo('contact', contact, authInfo, state);
  const isPublic = showsConsentingPersons && contact.isIndividual && contact.consentsToPublishing;
  if (!opener && !isPublic) verifyOwn(contact, request);
  const derived = { linked: linkedContactIds(state).has(contact.id), pendingTransfer: isPendingTransfer(contact) };
  const details = [
    tag('contact:id', contact.id),
    tag('contact:roid', roidOf(contact)),
    statusTags('contact', statusesOf(contact, derived)),
    contact.postalInfos.map(postalInfoTag),
    phoneTag('contact:voice', contact.voice),
    phoneTag('contact:fax', contact.fax),
    tag('contact:email', contact.email),
    historyTags('contact', contact, utcTime),
    authInfoTag('contact', contact, request, opener),
  ];
  const personal = [
    tag('extcon:individual', String(contact.isIndividual)),
    showsConsent && tag('extcon:consentForPublishing', String(contact.consentsToPublishing)),
  ];
  return {
    data: payloadTag(dialect, 'contact:infData', details),
    extension: payloadTag(dialect, 'extcon:infData', personal),
  };
}

export function deleteContact(request: NaskRequest): Answer {
  const { state, payload } = request;
  const contact = state.contacts.named(required(payload, 'id'));
  verifyMay('Delete', contact, request);
  if (linkedContactIds(state).has(contact.id))
    throw new Refusal(2305, { text: 'A domain or future uses the contact.' });
  state.contacts.remove(contact);
  return {};
}
