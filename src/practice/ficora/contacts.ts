import type { XmlElement } from '../../xml/element';
import { optionalTag, tag, type Content } from '../../xml/markup';
import { Refusal, type Answer } from '../core/answer';
import { isTrue, required, textOf } from '../core/fields';
import { addressTag, readAddress } from '../core/postal';
import { localTime, preciseTime } from './formats';
import { NAME_FIELDS, PERSON, type Contact, type FicoraRequest } from './state';

const LAST_RESERVED_NUMBER = 2000;
const XSI = 'http://www.w3.org/2001/XMLSchema-instance';

export function checkContacts({ state, payload }: FicoraRequest): Answer {
  const verdicts = payload.all('id').map(({ value }) => {
    const isTaken = state.contacts.find(value) !== undefined;
    const id = tag('contact:id', value).with({ avail: isTaken ? 0 : 1 });
    return tag('contact:cd', id, isTaken && tag('contact:reason', 'In use'));
  });
  return { data: tag('contact:chkData', verdicts) };
}

/** The registry makes the id, and ignores one that is given. */
export function createContact({ registry, state, registrar, payload }: FicoraRequest): Answer {
  const postalInfo = required(payload, 'postalInfo');
  const type = Number(required(payload, 'type').value);
  const fields = {
    role: Number(required(payload, 'role').value),
    type,
    isFinnish: isTrue(textOf(postalInfo, 'isfinnish')),
    names: readNames(postalInfo),
    address: readAddress(required(postalInfo, 'addr')),
    voice: textOf(payload, 'voice'),
    email: textOf(payload, 'email'),
    legalEmail: textOf(payload, 'legalemail'),
    disclosesEmail: type !== PERSON && asksToDiscloseEmail(payload.child('disclose')),
  };
  const id = `C${LAST_RESERVED_NUMBER + registry.next('contact')}`;
  const contact = state.contacts.add({ ...registry.newObject(id, registrar.id), ...fields });
  return { data: tag('contact:creData', tag('contact:id', id), tag('contact:crDate', preciseTime(contact.created))) };
}

function readNames(postalInfo: XmlElement): Contact['names'] {
  const names: Contact['names'] = Object.fromEntries(NAME_FIELDS.map((field) => [field, textOf(postalInfo, field)]));
  return { ...names, birthDate: names.birthDate?.slice(0, 10) };
}

function asksToDiscloseEmail(disclose: XmlElement | undefined): boolean {
  const email = disclose?.child('email');
  return email !== undefined && isTrue(email.value || disclose?.attributeValue('flag'));
}

/** Access goes by sponsorship alone. Even a refusal carries a skeleton of the data. */
export function showContact({ state, registrar, payload }: FicoraRequest): Answer {
  const contact = state.contacts.find(required(payload, 'id').value);
  if (!contact) throw new Refusal(2303, undefined, { data: skeletonTag() });
  if (contact.sponsor !== registrar.id) return { data: skeletonTag(contact) };
  const postalInfo = [
    tag('contact:isFinnish', Number(contact.isFinnish)),
    NAME_FIELDS.map((field) => optionalTag(`contact:${field}`, contact.names[field])),
    addressTag(contact.address),
  ];
  const details = [
    tag('contact:id', contact.id),
    tag('contact:role', contact.role),
    tag('contact:type', contact.type),
    tag('contact:postalInfo', postalInfo).with({ type: 'loc' }),
    tag('contact:voice', contact.voice),
    optionalTag('contact:email', contact.email),
    tag('contact:legalemail', contact.legalEmail),
    tag('contact:clID', contact.sponsor),
    tag('contact:crID', contact.creator),
    tag('contact:crDate', localTime(contact.created)),
    optionalTag('contact:upDate', contact.updated && localTime(contact.updated)),
    discloseTag(contact.disclosesEmail),
  ];
  return { data: tag('contact:infData', details) };
}

function discloseTag(disclosesEmail: boolean): Content {
  const setting = disclosesEmail
    ? tag('contact:infDataDisclose', tag('contact:email', 1), tag('contact:address', 0)).with({ flag: 1 })
    : tag('contact:infDataDisclose').with({ 'p10:nil': 'true', 'xmlns:p10': XSI });
  return tag('contact:disclose', setting);
}

function skeletonTag(contact?: Contact): Content {
  return tag(
    'contact:infData',
    optionalTag('contact:id', contact?.id),
    tag('contact:role', 0),
    tag('contact:type', 0),
    tag('contact:postalInfo', tag('contact:isFinnish', 0)),
    tag('contact:voice'),
    optionalTag('contact:clID', contact?.sponsor),
    discloseTag(false),
  );
}
