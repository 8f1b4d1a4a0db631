import { MOST_ADDRESSES } from '../../dialects/ficora/rules/ficora-host-addresses';
import { hostNameFault, isUnder } from '../../epp/rules/host-name-syntax';
import type { XmlElement } from '../../xml/element';
import { tag } from '../../xml/markup';
import { changedList, noteUpdate, verifySponsor } from '../core/access';
import { Refusal, type Answer } from '../core/answer';
import { required } from '../core/fields';
import { addressTags, canonicalAddress, changedAddresses, parentOf, readAddress } from '../core/hosts';
import type { Host, HostAddress } from '../core/hosts';
import { listRefusal } from './access';
import { dateTag, verdictTag } from './formats';
import type { Domain, FicoraRequest, FicoraState } from './state';

export function checkHosts({ state, payload }: FicoraRequest): Answer {
  const reasonAgainst = (name: string): string | undefined =>
    hostNameFault(name) ? 'Invalid host name' : state.hosts.find(name) && 'In use';
  const verdicts = payload.all('name').map(({ value }) => verdictTag('host', 'name', value, reasonAgainst(value)));
  return { data: tag('host:chkData', verdicts) };
}

export function showHost({ state, payload }: FicoraRequest): Answer {
  const host = state.hosts.named(required(payload, 'name'));
  const registrars = [tag('host:clID', host.sponsor), tag('host:crID', host.creator)];
  const dates = [dateTag('host:crDate', host.created), dateTag('host:upDate', host.updated)];
  return { data: tag('host:infData', tag('host:name', host.id), addressTags(host), registrars, dates) };
}

export function createHost(request: FicoraRequest): Answer {
  const { registry, state, registrar, payload } = request;
  const name = required(payload, 'name').value.toLowerCase();
  if (state.hosts.find(name)) throw new Refusal(2302);
  const addresses = addressesToStore(request, name, payload.all('addr'), parentOf(name, state.domains));
  const host = state.hosts.add({ ...registry.newObject(name, registrar.id), addresses });
  return { data: tag('host:creData', tag('host:name', host.id), dateTag('host:crDate', host.created)) };
}

/** Only a host under a registered domain keeps addresses, and only that domain's registrar may make one. */
export function addressesToStore(
  request: FicoraRequest,
  name: string,
  given: readonly XmlElement[],
  parent: Domain | undefined,
): HostAddress[] {
  if (!parent) return [];
  verifySponsor(parent, request, { text: `Only the registrar of ${parent.id} can create ${name}.` });
  const keyOf = ({ address }: HostAddress): string => canonicalAddress(address);
  const addresses = changedList([], { add: given, rem: [], read: readAddress, keyOf });
  verifyAddressCount(name, addresses, parent);
  return addresses;
}

function verifyAddressCount(name: string, { length }: readonly HostAddress[], parent: Domain): void {
  if (length > MOST_ADDRESSES) throw new Refusal(2306, { text: `A host has at most ${MOST_ADDRESSES} addresses.` });
  const isInZone = parent.nameServers.length > 0 && !parent.grace;
  if (length === 0 && isInZone)
    throw new Refusal(2003, { text: `${name} needs an address: ${parent.id} is in the zone.` });
}

export function updateHost(request: FicoraRequest): Answer {
  const { state, payload } = request;
  const host = state.hosts.named(required(payload, 'name'));
  const parent = parentOf(host.id, state.domains);
  const reason = { text: 'Only the registrar of the .fi domain above a host can change its addresses.' };
  if (!parent) throw new Refusal(2201, reason);
  verifySponsor(parent, request, reason);
  const addresses = changedAddresses(host, payload, listRefusal);
  verifyAddressCount(host.id, addresses, parent);
  host.addresses = addresses;
  noteUpdate(host, request);
  return {};
}

export function deleteHost(request: FicoraRequest): Answer {
  const { state, payload } = request;
  const host = state.hosts.named(required(payload, 'name'));
  verifySponsor(host, request);
  if (isInUse(state, host)) throw new Refusal(2305, { text: 'A domain uses this host.' });
  state.hosts.remove(host);
  return {};
}

export function isInUse({ domains }: FicoraState, host: Host): boolean {
  return domains.all().some(({ nameServers }) => nameServers.includes(host.id));
}

export function hostsUnder({ hosts }: FicoraState, domain: Domain): Host[] {
  return hosts.all().filter(({ id }) => isUnder(id, domain.id));
}
