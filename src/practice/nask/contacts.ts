import { tag } from '../../xml/markup';
import { Refusal, type Answer } from '../core/answer';
import { payloadTag } from '../core/envelope';
import { extensionOf, isTrue, required, textOf } from '../core/fields';
import { historyTags, utcTime } from '../core/history';
import { opensWith, statusesOf } from '../core/objects';
import { phoneTag, postalInfoTag, readPhone, readPostalInfo } from '../core/postal';
import { generationOf } from './generations';
import { refusal } from './refusals';
import { roidOf, usesContact, type Contact, type NaskRequest } from './state';

export function checkContacts({ registry, state, payload }: NaskRequest): Answer {
  const verdicts = payload
    .all('id')
    .map(({ value }) =>
      tag('contact:cd', tag('contact:id', value).with({ avail: String(!state.contacts.find(value)) })),
    );
  return { data: payloadTag(registry.dialect, 'contact:chkData', verdicts) };
}

export function createContact({ registry, state, registrar, command, payload }: NaskRequest): Answer {
  const id = required(payload, 'id');
  if (state.contacts.find(id.value)) throw new Refusal(2302, { text: 'The id is in use.', element: id });
  const password = required(required(payload, 'authInfo'), 'pw');
  if (state.contacts.all().some((other) => opensWith(other, password.value))) {
    throw refusal('contactAuthInfoInUse', password);
  }
  const extcon = extensionOf(command, 'extcon');
  const contact = state.contacts.add({
    ...registry.newObject(id.value, registrar.id, password.value),
    postalInfos: payload.all('postalInfo').map(readPostalInfo),
    voice: readPhone(payload.child('voice')),
    fax: readPhone(payload.child('fax')),
    email: required(payload, 'email').value,
    isIndividual: isTrue(textOf(extcon, 'individual')),
    consentsToPublishing: isTrue(textOf(extcon, 'consentForPublishing')),
  });
  const created = [tag('contact:id', contact.id), tag('contact:crDate', utcTime(contact.created))];
  return { data: payloadTag(registry.dialect, 'contact:creData', created) };
}

export function showContact(request: NaskRequest): Answer {
  const { registry, state, registrar, payload } = request;
  const { dialect } = registry;
  const contact = state.contacts.named(required(payload, 'id'));
  if (contact.sponsor !== registrar.id) verifyAuthInfo(request, contact);
  const linked = state.domains.all().some((domain) => usesContact(domain, contact));
  const details = [
    tag('contact:id', contact.id),
    tag('contact:roid', roidOf(contact)),
    statusesOf(contact, { linked }).map((s) => tag('contact:status').with({ s, lang: 'en' })),
    contact.postalInfos.map(postalInfoTag),
    phoneTag('contact:voice', contact.voice),
    phoneTag('contact:fax', contact.fax),
    tag('contact:email', contact.email),
    historyTags('contact', contact, utcTime),
    contact.sponsor === registrar.id && tag('contact:authInfo', tag('contact:pw', contact.authInfo)),
  ];
  const personal = [
    tag('extcon:individual', String(contact.isIndividual)),
    generationOf(dialect).showsConsent && tag('extcon:consentForPublishing', String(contact.consentsToPublishing)),
  ];
  return {
    data: payloadTag(dialect, 'contact:infData', details),
    extension: payloadTag(dialect, 'extcon:infData', personal),
  };
}

/** The password comes in `extcon:info`. With a roid, it is that of a domain which the contact holds. */
function verifyAuthInfo({ state, command }: NaskRequest, contact: Contact): void {
  const password = extensionOf(command, 'extcon')?.child('authInfo', 'pw');
  if (!password) throw refusal('notPermitted');
  const roid = password.attributeValue('roid') ?? roidOf(contact);
  const held = state.domains.all().filter(({ registrant }) => registrant === contact.id);
  const owner = [contact, ...held].find((object) => roidOf(object) === roid);
  if (!opensWith(owner, password.value)) throw new Refusal(2202);
}
