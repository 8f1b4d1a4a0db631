import { emptyUpdate } from '../../dialects/nask/rules/empty-update';
import { hostNameFault, isUnder } from '../../epp/rules/host-name-syntax';
import type { XmlElement } from '../../xml/element';
import { tag } from '../../xml/markup';
import { changedStatuses, noteUpdate, verifyNotProhibited } from '../core/access';
import { Refusal, type Answer } from '../core/answer';
import { payloadTag } from '../core/envelope';
import { required } from '../core/fields';
import { historyTags, utcTime } from '../core/history';
import { addressTags, changedAddresses, newAddresses, parentOf, type Host } from '../core/hosts';
import { statusesOf } from '../core/objects';
import { enforce } from '../core/violations';
import { verifyOwn } from './access';
import { checkAnswer, creationTag, statusTags } from './answers';
import { tell } from './messages';
import { listRefusal, refusal, stateRefusal } from './refusals';
import { verifyServesNoLockedParent } from './registry-lock';
import { roidOf, type Domain, type NaskRegistry, type NaskRequest, type NaskState } from './state';

export function isPendingCreate({ statuses }: Host): boolean {
  return statuses.has('pendingCreate');
}

export function hostsUnder({ id }: Domain, { hosts }: NaskState): Host[] {
  return hosts.all().filter((host) => isUnder(host.id, id));
}

/** The hosts under a domain go to whoever has just created it, or gained it. */
export function adoptHosts(domain: Domain, { state, clock }: NaskRegistry): void {
  for (const host of hostsUnder(domain, state)) {
    if (host.statuses.delete('pendingCreate') || host.sponsor !== domain.sponsor) host.transferred = clock.now();
    host.sponsor = domain.sponsor;
  }
}

/** Every delegation to it goes too, and each registrar hears of its own. */
export function removeHost(host: Host, registry: NaskRegistry): void {
  const { hosts, domains } = registry.state;
  hosts.remove(host);
  const delegated = domains.all().filter(({ nameServers }) => nameServers.includes(host.id));
  for (const domain of delegated) domain.nameServers = domain.nameServers.filter((name) => name !== host.id);
  for (const id of new Set(delegated.map(({ sponsor }) => sponsor))) {
    const names = delegated.filter(({ sponsor }) => sponsor === id).map((domain) => tag('extdom:name', domain.id));
    tell(registry, id, 'Domains lost a name server', 'extdom:dlgData', names, tag('extdom:ns', host.id));
  }
}

function objectionTo(name: XmlElement, { hosts }: NaskState): Refusal | undefined {
  if (hostNameFault(name.value)) return new Refusal(2005, { text: 'This is not a valid host name.', element: name });
  return hosts.find(name.value) && refusal('hostExists', name);
}

export function checkHosts(request: NaskRequest): Answer {
  return checkAnswer('host', request, (name) => objectionTo(name, request.state));
}

export function createHost(request: NaskRequest): Answer {
  const { registry, state, registrar, payload } = request;
  const name = required(payload, 'name');
  const objection = objectionTo(name, state);
  if (objection) throw objection;
  const parent = parentOf(name.value, state.domains);
  if (parent) verifyOwn(parent, request);
  if (parent?.state.endsWith('BLOCKED')) throw stateRefusal(parent, name);
  const addresses = newAddresses(payload, listRefusal);
  const host = state.hosts.add({ ...registry.newObject(name.value.toLowerCase(), registrar.id), addresses });
  if (!parent && isUnder(host.id, 'pl')) host.statuses.add('pendingCreate');
  return { code: isPendingCreate(host) ? 1001 : 1000, data: creationTag(registry.dialect, 'host', host) };
}

function ownHost(request: NaskRequest): Host {
  const host = request.state.hosts.named(required(request.payload, 'name'));
  verifyOwn(host, request);
  return host;
}

export function showHost(request: NaskRequest): Answer {
  const host = ownHost(request);
  const details = [
    tag('host:name', host.id),
    tag('host:roid', roidOf(host)),
    statusTags('host', statusesOf(host)),
    addressTags(host),
    historyTags('host', host, utcTime),
  ];
  return { data: payloadTag(request.registry.dialect, 'host:infData', details) };
}

export function updateHost(request: NaskRequest): Answer {
  const { payload } = request;
  enforce(emptyUpdate, 2003, request);
  const host = ownHost(request);
  if (isPendingCreate(host)) throw refusal('pendingHostUpdated', payload.child('name'));
  verifyNotProhibited(host, 'Update', payload);
  if (payload.descendants('addr')[0]) verifyServesNoLockedParent(host, request.state);
  const addresses = changedAddresses(host, payload, listRefusal);
  const statuses = changedStatuses(host, payload, listRefusal);
  noteUpdate(Object.assign(host, { addresses, statuses }), request);
  return {};
}

export function deleteHost(request: NaskRequest): Answer {
  const { registry, state, payload } = request;
  const host = ownHost(request);
  if (isPendingCreate(host)) throw refusal('pendingHostDeleted');
  verifyNotProhibited(host, 'Delete', payload);
  verifyServesNoLockedParent(host, state);
  const parent = parentOf(host.id, state.domains);
  if (parent?.nameServers.includes(host.id)) {
    throw new Refusal(2305, { text: `The host serves its own domain, ${parent.id}. Remove it there first.` });
  }
  removeHost(host, registry);
  return {};
}
