import { domainNameFault, isInZone } from '../../dialects/nask/domain-names';
import { eitherOr } from '../../dialects/nask/rules/either-or';
import { period } from '../../dialects/nask/rules/period';
import { reservedName } from '../../dialects/nask/rules/reserved-name';
import { monthsOf } from '../../epp/envelope';
import type { XmlElement } from '../../xml/element';
import { Refusal, type Answer } from '../core/answer';
import { addDays, addMonths } from '../core/clock';
import { extensionOf, required } from '../core/fields';
import { opensWith } from '../core/objects';
import { enforce } from '../core/violations';
import { newAuthInfo, ownContactId, passwordIn } from './access';
import { checkAnswer, creationTag } from './answers';
import { charge } from './billing';
import { changedContacts, changedDsRecords, changedNameServers } from './domain-lists';
import { generationOf } from './generations';
import { adoptHosts } from './hosts';
import { refusal, stateRefusal } from './refusals';
import type { Domain, NaskRequest } from './state';
import { DAYS } from './timings';

type Goal = 'REGISTERED' | 'RESERVED' | 'TASTED';

/** What is wrong with the name itself. A registered domain is not one of NASK's zones. */
export function nameObjection(name: XmlElement, { state }: NaskRequest): Refusal | undefined {
  if (domainNameFault(name.value))
    return new Refusal(2005, { text: 'This is not a valid domain name.', element: name });
  const zone = name.value.slice(name.value.indexOf('.') + 1);
  const isForeign = !isInZone(name.value) || (/\.pl$/i.test(zone) && state.domains.find(zone));
  return isForeign ? refusal('foreignZone', name) : undefined;
}

function isOpenToAll({ state }: Domain, { registry }: NaskRequest): boolean {
  return state === 'BOOK_BLOCKED' && generationOf(registry.dialect).registersBookBlocked;
}

export function checkDomains(request: NaskRequest): Answer {
  return checkAnswer('domain', request, (name) => {
    const domain = request.state.domains.find(name.value);
    if (domain) return isOpenToAll(domain, request) ? undefined : stateRefusal(domain, name);
    return nameObjection(name, request);
  });
}

export function createDomain(request: NaskRequest): Answer {
  const { registry, state, payload } = request;
  const name = required(payload, 'name');
  const objection = state.domains.find(name.value) ? undefined : nameObjection(name, request);
  if (objection) throw objection;
  enforce(reservedName, 2306, request);
  enforce(eitherOr, 2306, request);
  const goal = goalOf(request);
  const held = heldDomain(name, goal, request);
  enforce(period, 2004, request);
  const domain = newDomain(name.value.toLowerCase(), goal, held, request);
  if (goal === 'TASTED') charge(request, { service: 'DOMAIN_TASTE', quantity: 1, name: domain.id });
  if (goal === 'REGISTERED') {
    charge(request, { service: 'DOMAIN_CREATE', quantity: (domain.order?.months ?? 12) / 12, name: domain.id });
  }
  adoptHosts(state.domains.add(domain), registry);
  return { data: creationTag(registry.dialect, 'domain', domain) };
}

function goalOf({ command }: NaskRequest): Goal {
  const extdom = extensionOf(command, 'extdom');
  if (extdom?.child('book')) return 'RESERVED';
  return extdom?.child('taste') ? 'TASTED' : 'REGISTERED';
}

/** The registrar's own reservation or tasting, if this create completes one. */
function heldDomain(name: XmlElement, goal: Goal, request: NaskRequest): Domain | undefined {
  const { state, registrar, payload } = request;
  const domain = state.domains.find(name.value);
  if (!domain) return undefined;
  if (goal !== 'REGISTERED') throw refusal('nameTaken', name);
  if (isOpenToAll(domain, request)) return undefined;
  const isHeld = ['RESERVED', 'TASTED'].includes(domain.state) && domain.sponsor === registrar.id;
  if (!isHeld) throw stateRefusal(domain, name);
  if (!opensWith(domain, passwordIn(required(payload, 'authInfo')).value)) throw refusal('wrongDomainAuthInfo');
  verifyGivenOnce(domain, request);
  const ns = payload.child('ns');
  // A reservation that came from a future has had no chance to name any.
  if (ns && domain.state === 'RESERVED' && domain.order && !generationOf(request.registry.dialect).takesLateNameServers)
    throw new Refusal(2306, { text: 'Give name servers with the reservation, or add them by an update.', element: ns });
  return domain;
}

function verifyGivenOnce({ registrant, nameServers, contacts, order }: Domain, request: NaskRequest): void {
  const { payload, command } = request;
  const repeated = [
    order?.months !== undefined && payload.child('period'),
    nameServers.length > 0 && payload.child('ns'),
    registrant !== undefined && payload.child('registrant'),
    contacts.length > 0 && payload.child('contact'),
    order?.hasReason && extensionOf(command, 'extdom')?.child('reason'),
  ].find(Boolean);
  if (!repeated) return;
  const text = `The reservation or tasting already has ${repeated.name}, which is given only once. Remove it.`;
  throw new Refusal(2306, { text, element: repeated });
}

function newDomain(id: string, goal: Goal, held: Domain | undefined, request: NaskRequest): Domain {
  const { registry, state, registrar, command, payload } = request;
  const needsRegistrant = goal !== 'RESERVED' && !held?.registrant;
  const registrant = needsRegistrant ? required(payload, 'registrant') : payload.child('registrant');
  const given = payload.child('period');
  const months = given ? monthsOf(given) : held?.order?.months;
  const data = {
    registrant: registrant ? ownContactId(registrant, request) : held?.registrant,
    contacts: changedContacts(held?.contacts ?? [], payload, undefined, request),
    nameServers: changedNameServers(held?.nameServers ?? [], payload, undefined, request),
    dsRecords: changedDsRecords(held?.dsRecords ?? [], extensionOf(command, 'secDNS'), undefined),
    order: { months, hasReason: extensionOf(command, 'extdom')?.child('reason') !== undefined },
  };
  const authInfo =
    held?.authInfo ?? newAuthInfo('domain', required(payload, 'authInfo'), state, state.domains.find(id));
  const created = registry.clock.now();
  const object = held ?? registry.newObject(id, registrar.id, authInfo);
  const expires =
    goal === 'REGISTERED'
      ? addMonths(created, months ?? 12)
      : addDays(created, goal === 'RESERVED' ? DAYS.booking : DAYS.tasting);
  return { ...object, ...data, state: goal, created, expires };
}
