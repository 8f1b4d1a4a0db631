import type { XmlElement } from '../../xml/element';
import { tag, type Content } from '../../xml/markup';
import { Refusal, type Answer } from '../core/answer';
import { payloadTag } from '../core/envelope';
import { isTrue, required, textOf } from '../core/fields';
import { historyTags, utcTime } from '../core/history';
import { opensWith, statusesOf } from '../core/objects';
import { phoneTag, postalInfoTag, readPhone, readPostalInfo } from '../core/postal';
import { contactIdsOf, roidOf, type Disclosure, type IetfRequest } from './state';

export function checkContacts({ registry, state, payload }: IetfRequest): Answer {
  const verdicts = payload.all('id').map(({ value }) => {
    const isTaken = state.contacts.find(value) !== undefined;
    const id = tag('contact:id', value).with({ avail: isTaken ? 0 : 1 });
    return tag('contact:cd', id, isTaken && tag('contact:reason', 'In use'));
  });
  return { data: payloadTag(registry.dialect, 'contact:chkData', verdicts) };
}

export function createContact({ registry, state, registrar, payload }: IetfRequest): Answer {
  const id = required(payload, 'id');
  if (state.contacts.find(id.value)) throw new Refusal(2302, { text: 'The id is in use.', element: id });
  const contact = state.contacts.add({
    ...registry.newObject(id.value, registrar.id, textOf(payload, 'authInfo', 'pw')),
    postalInfos: payload.all('postalInfo').map(readPostalInfo),
    voice: readPhone(payload.child('voice')),
    fax: readPhone(payload.child('fax')),
    email: required(payload, 'email').value,
    disclosure: readDisclosure(payload.child('disclose')),
  });
  const created = [tag('contact:id', contact.id), tag('contact:crDate', utcTime(contact.created))];
  return { data: payloadTag(registry.dialect, 'contact:creData', created) };
}

/** Another registrar needs the authInfo, and is not shown it. */
export function showContact({ registry, state, registrar, payload }: IetfRequest): Answer {
  const contact = state.contacts.named(required(payload, 'id'));
  const isSponsor = contact.sponsor === registrar.id;
  const password = textOf(payload, 'authInfo', 'pw');
  if (!isSponsor && !opensWith(contact, password ?? '')) throw new Refusal(password ? 2202 : 2201);
  const isLinked = state.domains.all().some((domain) => contactIdsOf(domain).includes(contact.id));
  const details = [
    tag('contact:id', contact.id),
    tag('contact:roid', roidOf(contact)),
    [...statusesOf(contact), ...(isLinked ? ['linked'] : [])].map((s) => tag('contact:status').with({ s })),
    contact.postalInfos.map(postalInfoTag),
    phoneTag('contact:voice', contact.voice),
    phoneTag('contact:fax', contact.fax),
    tag('contact:email', contact.email),
    historyTags('contact', contact, utcTime),
    isSponsor && tag('contact:authInfo', tag('contact:pw', contact.authInfo)),
    contact.disclosure && discloseTag(contact.disclosure),
  ];
  return { data: payloadTag(registry.dialect, 'contact:infData', details) };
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
