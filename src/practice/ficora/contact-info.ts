import { optionalTag, tag, type Content } from '../../xml/markup';
import { Refusal, type Answer } from '../core/answer';
import { required } from '../core/fields';
import { addressTag, phoneTag } from '../core/postal';
import { dateTag } from './formats';
import { NAME_FIELDS, type Contact, type FicoraRequest } from './state';

const XSI = 'http://www.w3.org/2001/XMLSchema-instance';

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
    phoneTag('contact:voice', contact.voice) ?? tag('contact:voice'),
    optionalTag('contact:email', contact.email),
    tag('contact:legalemail', contact.legalEmail),
    tag('contact:clID', contact.sponsor),
    tag('contact:crID', contact.creator),
    dateTag('contact:crDate', contact.created),
    dateTag('contact:upDate', contact.updated),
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
