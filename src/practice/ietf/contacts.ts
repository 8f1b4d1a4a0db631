import { email as emailRule } from '../../epp/rules/email';
import type { XmlElement } from '../../xml/element';
import { tag, type Content } from '../../xml/markup';
import { changedStatuses, noteUpdate } from '../core/access';
import { type Answer } from '../core/answer';
import { payloadTag } from '../core/envelope';
import { isTrue, required, textOf } from '../core/fields';
import { historyTags, utcTime } from '../core/history';
import { phoneTag, postalInfoTag, readAddress, readPhone, readPostalInfo, type PostalInfo } from '../core/postal';
import { enforce } from '../core/violations';
import { authInfoIn, listRefusal, presentsAuthInfo, refusalOf, verifyMay, verifyOwn, verifyUnlinked } from './access';
import { checkAnswer, createAnswer, idTag, statusTags } from './formats';
import { roidOf, type Contact, type Disclosure, type IetfRegistry, type IetfRequest } from './state';

type Details = Pick<Contact, 'postalInfos' | 'voice' | 'fax' | 'email' | 'authInfo' | 'disclosure'>;

export function checkContacts(request: IetfRequest): Answer {
  return checkAnswer('contact', request, (id) => request.state.contacts.find(id) && 'In use');
}

export function createContact(request: IetfRequest): Answer {
  const { registry, state, registrar, payload } = request;
  const id = required(payload, 'id').value;
  if (state.contacts.find(id)) throw refusalOf(2302, 'The id is in use.', request);
  enforce(emailRule, 2005, request);
  const details = changedDetails({ postalInfos: [], email: '' }, payload);
  return createAnswer(
    state.contacts.add({ ...registry.newObject(id, registrar.id), kind: 'contact', ...details }),
    request,
  );
}

export function updateContact(request: IetfRequest): Answer {
  const { state, payload } = request;
  const contact = state.contacts.named(required(payload, 'id'));
  verifyMay('Update', contact, request);
  enforce(emailRule, 2005, request);
  const chg = payload.child('chg');
  const statuses = changedStatuses(contact, payload, listRefusal);
  Object.assign(contact, chg && changedDetails(contact, chg), { statuses });
  noteUpdate(contact, request);
  return {};
}

export function deleteContact(request: IetfRequest): Answer {
  const contact = request.state.contacts.named(required(request.payload, 'id'));
  verifyMay('Delete', contact, request);
  verifyUnlinked(contact, request);
  request.state.contacts.remove(contact);
  return {};
}

/** Another registrar needs the authInfo, and is not shown it. */
export function showContact(request: IetfRequest): Answer {
  const { registry, state, registrar, payload } = request;
  const contact = state.contacts.named(required(payload, 'id'));
  const isSponsor = contact.sponsor === registrar.id;
  if (!isSponsor && !presentsAuthInfo(contact, request)) verifyOwn(contact, request);
  return { data: contactTag(contact, registry, isSponsor) };
}

export function contactTag(contact: Contact, { dialect, state }: IetfRegistry, showsKey = false): Content {
  const details = [
    idTag(contact),
    tag('contact:roid', roidOf(contact)),
    statusTags(contact, state),
    contact.postalInfos.map(postalInfoTag),
    phoneTag('contact:voice', contact.voice),
    phoneTag('contact:fax', contact.fax),
    tag('contact:email', contact.email),
    historyTags('contact', contact, utcTime),
    showsKey && contact.authInfo !== undefined && tag('contact:authInfo', tag('contact:pw', contact.authInfo)),
    contact.disclosure && discloseTag(contact.disclosure),
  ];
  return payloadTag(dialect, 'contact:infData', details);
}

/** What is left out stays, and an empty `voice`, `fax` or `org` is removed. */
function changedDetails(current: Details, change: XmlElement): Details {
  const [voice, fax, email] = [change.child('voice'), change.child('fax'), change.child('email')];
  return {
    postalInfos: change.all('postalInfo').reduce(withPostalInfo, current.postalInfos),
    voice: voice ? readPhone(voice) : current.voice,
    fax: fax ? readPhone(fax) : current.fax,
    email: email?.value ?? current.email,
    authInfo: authInfoIn(change, current.authInfo),
    disclosure: readDisclosure(change.child('disclose')) ?? current.disclosure,
  };
}

/** A form that the contact does not have yet must come whole. */
function withPostalInfo(forms: PostalInfo[], change: XmlElement): PostalInfo[] {
  const old = forms.find(({ type }) => type === change.attributeValue('type'));
  if (!old) return [...forms, readPostalInfo(change)];
  const addr = change.child('addr');
  const changed = {
    type: old.type,
    name: textOf(change, 'name') ?? old.name,
    organisation: change.child('org') ? textOf(change, 'org') : old.organisation,
    address: addr ? readAddress(addr) : old.address,
  };
  return forms.map((form) => (form === old ? changed : form));
}

function readDisclosure(disclose: XmlElement | undefined): Disclosure | undefined {
  if (!disclose) return undefined;
  const items = disclose.children.map((item) => ({ name: item.local, type: item.attributeValue('type') }));
  return { flag: isTrue(disclose.attributeValue('flag')), items };
}

function discloseTag({ flag, items }: Disclosure): Content {
  const itemTags = items.map(({ name, type }) => tag(`contact:${name}`).with({ type }));
  return tag('contact:disclose', itemTags).with({ flag: Number(flag) });
}
