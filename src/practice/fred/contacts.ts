import { isDeepStrictEqual } from 'node:util';
import type { XmlElement } from '../../xml/element';
import type { Answer } from '../core/answer';
import { extensionOf, isTrue, required, textOf } from '../core/fields';
import { readAddress, readPhone, type Address, type PostalInfo } from '../core/postal';
import { beginCreate, commonPart, finishCreate, finishUpdate, ownObject } from './objects';
import { Faults, verifyLacks } from './refusals';
import type { Contact, FredRequest } from './state';
import { mayHideAddress } from './statuses';

const GUARDED: Readonly<Record<string, (contact: Contact) => unknown>> = {
  serverContactNameChangeProhibited: ({ postalInfo }) => postalInfo.name,
  serverContactOrganizationChangeProhibited: ({ postalInfo }) => postalInfo.organisation,
  serverContactPermanentAddressChangeProhibited: ({ postalInfo }) => addressLines(postalInfo.address),
  serverContactIdentChangeProhibited: ({ ident }) => ident,
};

export function createContact(request: FredRequest): Answer {
  const { command, payload } = request;
  const { id, faults } = beginCreate('contact', request);
  const postalInfo = required(payload, 'postalInfo');
  const mailing = extensionOf(command, 'extra-addr')?.child('mailing', 'addr');
  const details = {
    ...optionalDetails(payload),
    postalInfo: {
      name: required(postalInfo, 'name').value,
      organisation: textOf(postalInfo, 'org'),
      address: addressIn(required(postalInfo, 'addr')),
    },
    mailingAddress: mailing && addressIn(mailing),
    email: required(payload, 'email').value,
    disclosed: ['addr', ...itemsToShow(payload.child('disclose'))],
  };
  faults.verifyNone();
  return finishCreate({ ...commonPart('contact', id, request), ...details }, request);
}

export function updateContact(request: FredRequest): Answer {
  const { state, command, payload } = request;
  const contact = ownObject(state.contact, 'Update', request);
  const change = payload.child('chg');
  const disclose = change?.child('disclose');
  const updated: Contact = {
    ...contact,
    ...optionalDetails(change),
    postalInfo: editedPostalInfo(contact.postalInfo, change?.child('postalInfo')),
    mailingAddress: editedMailingAddress(contact.mailingAddress, extensionOf(command, 'extra-addr')),
    email: textOf(change, 'email') ?? contact.email,
    disclosed: disclose ? itemsToShow(disclose) : contact.disclosed,
  };
  for (const [status, guarded] of Object.entries(GUARDED))
    if (!isDeepStrictEqual(guarded(contact), guarded(updated))) verifyLacks(contact.statuses, status, change);
  const faults = new Faults();
  if (disclose && !updated.disclosed.includes('addr') && !mayHideAddress(updated))
    faults.add('publicAddress', disclose);
  return finishUpdate(contact, updated, request, faults);
}

/** Only those that are given. An empty one clears its item. */
function optionalDetails(parent: XmlElement | undefined): Partial<Contact> {
  const details: Partial<Contact> = {};
  for (const element of parent?.children ?? []) {
    const { local, value } = element;
    if (local === 'voice' || local === 'fax') details[local] = readPhone(element);
    if (local === 'vat' || local === 'notifyEmail') details[local] = value || undefined;
    if (local === 'ident') details.ident = value ? { type: element.attributeValue('type'), value } : undefined;
  }
  return details;
}

function editedPostalInfo(current: PostalInfo, change: XmlElement | undefined): PostalInfo {
  const addr = change?.child('addr');
  return {
    name: textOf(change, 'name') ?? current.name,
    organisation: change?.child('org') ? textOf(change, 'org') : current.organisation,
    address: addr ? addressIn(addr) : current.address,
  };
}

function editedMailingAddress(current: Address | undefined, update: XmlElement | undefined): Address | undefined {
  if (update?.child('rem')) return undefined;
  const addr = update?.child('set', 'mailing', 'addr');
  return addr ? addressIn(addr) : current;
}

/** The schemas want a street and a postcode in an answer, even where they were given empty. */
function addressIn(addr: XmlElement): Address {
  const address = readAddress(addr);
  return { ...address, streets: address.streets[0] ? address.streets : [''], postcode: address.postcode ?? '' };
}

function addressLines({ streets, city, province, postcode, country }: Address): unknown[] {
  return [...streets, city, province, postcode, country];
}

/** `flag="0"` hides all that it can, whatever it lists. */
function itemsToShow(disclose: XmlElement | undefined): string[] {
  return disclose && isTrue(disclose.attributeValue('flag')) ? disclose.children.map(({ local }) => local) : [];
}
