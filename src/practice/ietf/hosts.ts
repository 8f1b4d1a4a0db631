import { hostNameFault, isUnder } from '../../epp/rules/host-name-syntax';
import type { XmlElement } from '../../xml/element';
import { tag, type Content } from '../../xml/markup';
import { changedStatuses, noteUpdate } from '../core/access';
import { Refusal, type Answer } from '../core/answer';
import { payloadTag } from '../core/envelope';
import { required } from '../core/fields';
import { historyTags, utcTime } from '../core/history';
import { addressTags, changedAddresses, newAddresses, parentOf } from '../core/hosts';
import { listRefusal, refusalOf, verifyMay, verifyUnlinked } from './access';
import { checkAnswer, createAnswer, idTag, statusTags } from './formats';
import { HOME_ZONE } from './policy';
import {
  domainsUsing,
  isHostObject,
  pendingStatusOf,
  roidOf,
  type Domain,
  type Host,
  type IetfRegistry,
  type IetfRequest,
} from './state';

export function checkHosts(request: IetfRequest): Answer {
  return checkAnswer('host', request, (name) =>
    hostNameFault(name) ? 'Not a valid host name' : request.state.hosts.find(name) && 'In use',
  );
}

export function showHost({ registry, state, payload }: IetfRequest): Answer {
  return { data: hostTag(state.hosts.named(required(payload, 'name')), registry) };
}

export function hostTag(host: Host, { dialect, state }: IetfRegistry): Content {
  const identity = [idTag(host), tag('host:roid', roidOf(host))];
  const details = [statusTags(host, state), addressTags(host), historyTags('host', host, utcTime)];
  return payloadTag(dialect, 'host:infData', identity, details);
}

export function createHost(request: IetfRequest): Answer {
  const { registry, state, registrar, payload } = request;
  const name = required(payload, 'name');
  const superordinate = placeFor(name, request);
  const addresses = newAddresses(payload, listRefusal);
  verifyGlue({ superordinate, addresses }, request);
  const object = registry.newObject(name.value.toLowerCase(), registrar.id);
  return createAnswer(state.hosts.add({ ...object, kind: 'host', superordinate, addresses }), request);
}

export function updateHost(request: IetfRequest): Answer {
  const { state, payload } = request;
  const host = state.hosts.named(required(payload, 'name'));
  verifyMay('Update', host, request);
  const newName = payload.child('chg', 'name');
  const changed: Host = {
    ...host,
    ...(newName && renaming(host, newName, request)),
    addresses: changedAddresses(host, payload, listRefusal),
    statuses: changedStatuses(host, payload, listRefusal),
  };
  verifyGlue(changed, request);
  for (const domain of domainsUsing(host, state)) {
    domain.nameServers = domain.nameServers.map((server) =>
      isHostObject(server, host) ? { name: changed.id } : server,
    );
  }
  state.hosts.remove(host);
  noteUpdate(state.hosts.add(changed), request);
  return {};
}

export function deleteHost(request: IetfRequest): Answer {
  const host = request.state.hosts.named(required(request.payload, 'name'));
  verifyMay('Delete', host, request);
  verifyUnlinked(host, request);
  request.state.hosts.remove(host);
  return {};
}

function renaming(host: Host, name: XmlElement, request: IetfRequest): Pick<Host, 'id' | 'superordinate'> {
  if (!host.superordinate && domainsUsing(host, request.state).some(({ sponsor }) => sponsor !== host.sponsor)) {
    throw refusalOf(2305, 'Another registrar’s domain uses this external host. Create a new host instead.', request);
  }
  return { id: name.value.toLowerCase(), superordinate: placeFor(name, request) };
}

/** The domain that a host of this name would lie under, once it is known that the registrar may take the name. */
function placeFor(element: XmlElement, { state, registrar }: IetfRequest): Domain | undefined {
  const refusal = (code: number, text: string): Refusal => new Refusal(code, { text, element });
  if (state.hosts.find(element.value)) throw refusal(2302, 'The host exists.');
  const domain = parentOf(element.value, state.domains);
  if (!domain && isUnder(element.value, HOME_ZONE)) throw refusal(2303, 'Register the domain of this host first.');
  if (!domain) return undefined;
  if (domain.sponsor !== registrar.id) throw refusal(2201, `Another registrar sponsors ${domain.id}.`);
  const pending = pendingStatusOf(domain);
  if (pending) throw refusal(2304, `${domain.id} has the status ${pending}.`);
  return domain;
}

function verifyGlue(
  { superordinate, addresses }: Pick<Host, 'superordinate' | 'addresses'>,
  request: IetfRequest,
): void {
  if (superordinate && addresses.length === 0) {
    throw refusalOf(2003, `A host under ${superordinate.id} needs an address.`, request);
  }
  if (!superordinate && addresses.length > 0) throw refusalOf(2306, 'An external host takes no addresses.', request);
}
