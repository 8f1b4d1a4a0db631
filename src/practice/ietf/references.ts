import { serverNames } from '../../epp/rules/host-name-syntax';
import type { XmlElement } from '../../xml/element';
import { changedList } from '../core/access';
import { Refusal } from '../core/answer';
import type { NameServer } from '../core/delegation';
import { readAddress } from '../core/hosts';
import { listRefusal } from './access';
import { MOST_NAME_SERVERS } from './policy';
import type { ContactRole, Domain, IetfState } from './state';

/** The elements that hold what is added, removed and replaced. A create adds to a domain that has nothing. */
export interface Change {
  readonly add?: XmlElement;
  readonly rem?: XmlElement;
  readonly chg?: XmlElement;
}

export function changedNameServers(domain: Domain, { add, rem }: Change, state: IetfState): NameServer[] {
  for (const name of serverNames(add)) verifyServer(name, state);
  const servers = changedList(domain.nameServers, {
    add: serverNames(add),
    rem: serverNames(rem),
    read: readServer,
    keyOf: ({ name }) => name,
    refusal: listRefusal,
  });
  const element = add?.child('ns');
  if (servers.length > MOST_NAME_SERVERS) {
    throw new Refusal(2306, { text: `A domain has at most ${MOST_NAME_SERVERS} name servers.`, element });
  }
  if (new Set(servers.map(({ addresses }) => !addresses)).size > 1) {
    throw new Refusal(2306, { text: 'A domain has host objects or host attributes, not both.', element });
  }
  return servers;
}

function readServer({ local, value, parent }: XmlElement): NameServer {
  return {
    name: value.toLowerCase(),
    addresses: local === 'hostName' ? parent?.all('hostAddr').map(readAddress) : undefined,
  };
}

function verifyServer(element: XmlElement, { hosts }: IetfState): void {
  const { name, addresses } = readServer(element);
  if (!addresses && !hosts.find(name))
    throw new Refusal(2303, { text: 'There is no such host. Create it first.', element });
}

export function changedContacts(domain: Domain, { add, rem }: Change, state: IetfState): ContactRole[] {
  const added = add?.all('contact') ?? [];
  for (const element of added) existingContact(element, state);
  return changedList(domain.contacts, {
    add: added,
    rem: rem?.all('contact') ?? [],
    read: (contact) => ({ type: contact.attributeValue('type'), id: contact.value }),
    keyOf: ({ type, id }) => `${type} ${id}`,
    refusal: listRefusal,
  });
}

/** An empty `registrant` removes the one there is. */
export function changedRegistrant(
  domain: Domain,
  parent: XmlElement | undefined,
  state: IetfState,
): string | undefined {
  const element = parent?.child('registrant');
  if (!element) return domain.registrant;
  return element.value === '' ? undefined : existingContact(element, state);
}

function existingContact(element: XmlElement, { contacts }: IetfState): string {
  if (contacts.find(element.value)) return element.value;
  throw new Refusal(2303, { text: 'There is no such contact. Create it first.', element });
}
