import type { XmlElement } from '../../xml/element';
import { optionalTag, tag } from '../../xml/markup';
import { Refusal, type Answer } from '../core/answer';
import { payloadTag } from '../core/envelope';
import { extensionOf, isTrue, required, textOf } from '../core/fields';
import { historyTags } from '../core/history';
import { statusesOf } from '../core/objects';
import { addressTag, phoneTag, postalInfoTag, readAddress, readPhone, readPostalInfo } from '../core/postal';
import { localTime, statusTags } from './formats';
import { givesAuthInfo, verifyNoAuthInfo } from './refusals';
import { contactIdsOf, roidOf, type Contact, type FredRequest, type FredState } from './state';

const NEW_HANDLE = /^(?=.{1,30}$)[a-z\d](?:-?[a-z\d])*$/i;

export function checkContacts({ registry, state, payload }: FredRequest): Answer {
  const verdicts = payload.all('id').map(({ value }) => {
    const objection = NEW_HANDLE.test(value) ? undefined : 'An invalid format';
    const reason = state.contacts.find(value) ? 'Registered already' : objection;
    const id = tag('contact:id', value).with({ avail: reason ? 0 : 1 });
    return tag('contact:cd', id, optionalTag('contact:reason', reason));
  });
  return { data: payloadTag(registry.dialect, 'contact:chkData', verdicts) };
}

export function createContact({ registry, state, registrar, command, payload }: FredRequest): Answer {
  const id = state.contacts.canonical(required(payload, 'id').value);
  if (state.contacts.find(id)) throw new Refusal(2302);
  verifyNoAuthInfo(payload);
  const ident = payload.child('ident');
  const mailing = extensionOf(command, 'extra-addr')?.child('mailing', 'addr');
  const contact = state.contacts.add({
    ...registry.newObject(id, registrar.id),
    postalInfo: readPostalInfo(required(payload, 'postalInfo')),
    mailingAddress: mailing && readAddress(mailing),
    voice: readPhone(payload.child('voice')),
    fax: readPhone(payload.child('fax')),
    email: required(payload, 'email').value,
    notifyEmail: textOf(payload, 'notifyEmail'),
    vat: textOf(payload, 'vat'),
    ident: ident?.value ? { type: ident.attributeValue('type'), value: ident.value } : undefined,
    disclosed: ['addr', ...itemsToShow(payload.child('disclose'))],
  });
  const created = [tag('contact:id', contact.id), tag('contact:crDate', localTime(contact.created))];
  return { data: payloadTag(registry.dialect, 'contact:creData', created) };
}

function itemsToShow(disclose: XmlElement | undefined): string[] {
  return disclose && isTrue(disclose.attributeValue('flag')) ? disclose.children.map(({ local }) => local) : [];
}

export function showContact(request: FredRequest): Answer {
  const { registry, state, payload } = request;
  const contact = state.contacts.named(required(payload, 'id'));
  const seesAll = seesHiddenData(request, contact);
  const shows = (item: string): boolean => seesAll || contact.disclosed.includes(item);
  const disclosed = contact.disclosed.map((item) => tag(`contact:${item}`));
  const details = [
    tag('contact:id', contact.id),
    tag('contact:roid', roidOf('C', contact)),
    statusTags('contact', statusesOf(contact, { linked: isLinked(contact, state) })),
    postalInfoTag(contact.postalInfo),
    shows('voice') && phoneTag('contact:voice', contact.voice),
    shows('fax') && phoneTag('contact:fax', contact.fax),
    shows('email') && tag('contact:email', contact.email),
    historyTags('contact', contact, localTime),
    tag('contact:disclose', disclosed).with({ flag: 1 }),
    shows('vat') && optionalTag('contact:vat', contact.vat),
    shows('ident') && optionalTag('contact:ident', contact.ident?.value)?.with({ type: contact.ident?.type }),
    shows('notifyEmail') && optionalTag('contact:notifyEmail', contact.notifyEmail),
  ];
  const mailing = contact.mailingAddress && tag('extra-addr:mailing', addressTag(contact.mailingAddress, 'extra-addr'));
  return {
    data: payloadTag(registry.dialect, 'contact:infData', details),
    extension: mailing && payloadTag(registry.dialect, 'extra-addr:infData', mailing),
  };
}

function seesHiddenData({ state, registrar, payload }: FredRequest, contact: Contact): boolean {
  const domains = state.domains.all().filter((domain) => contactIdsOf(domain).includes(contact.id));
  return givesAuthInfo(payload, [contact]) || [contact, ...domains].some(({ sponsor }) => sponsor === registrar.id);
}

function isLinked({ id }: Contact, { domains, nssets, keysets }: FredState): boolean {
  const techs = [...nssets.all(), ...keysets.all()].flatMap((set) => set.techs);
  return techs.includes(id) || domains.all().some((domain) => contactIdsOf(domain).includes(id));
}
