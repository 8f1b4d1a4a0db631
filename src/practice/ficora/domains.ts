import { deleteDate } from '../../dialects/ficora/rules/ficora-delete-date';
import { isFiDomain } from '../../dialects/ficora/rules/ficora-domain-name';
import { monthsOf } from '../../epp/envelope';
import { tag } from '../../xml/markup';
import { noteUpdate } from '../core/access';
import { Refusal, type Answer } from '../core/answer';
import { addMonths } from '../core/clock';
import { extensionOf, isTrue, required, textOf } from '../core/fields';
import { contactInRole, ownDomain, verifyGranted, verifyUnlocked } from './access';
import { announce, charge } from './balance-and-poll';
import { changedDsRecords, delegate, planDelegation } from './delegation';
import { changedTechnicalContacts } from './domain-contacts';
import { dateTag, localTime, readTime, verdictTag } from './formats';
import { hostsUnder } from './hosts';
import { keyForAMonth } from './issued-keys';
import { extend, startGrace } from './life-cycle';
import type { Domain, FicoraRequest } from './state';
import { refuseWarnings } from './warnings';

const MOST_YEARS_AHEAD = 10;

export function checkDomains({ state, payload }: FicoraRequest): Answer {
  const reasonAgainst = (name: string): string | undefined =>
    isFiDomain(name) ? state.domains.find(name) && 'In use' : 'Invalid domain name';
  const verdicts = payload.all('name').map(({ value }) => verdictTag('domain', 'name', value, reasonAgainst(value)));
  return { data: tag('domain:chkData', verdicts) };
}

export function createDomain(request: FicoraRequest): Answer {
  const { registry, state, registrar, command, payload } = request;
  const name = required(payload, 'name').value.toLowerCase();
  if (state.domains.find(name)) throw new Refusal(2302);
  const months = monthsOf(required(payload, 'period'));
  const key = textOf(payload, 'authInfo', 'pw');
  const object = registry.newObject(name, registrar.id);
  const domain: Domain = {
    ...object,
    expires: addMonths(object.created, months),
    registrant: contactInRole(request, required(payload, 'registrant')).id,
    technicalContacts: changedTechnicalContacts(request, [], payload.all('contact')),
    nameServers: [],
    dsRecords: changedDsRecords([], extensionOf(command, 'secDNS')?.all('dsData') ?? []),
    transferKey: key === undefined ? undefined : keyForAMonth(registry, key),
  };
  const delegation = planDelegation(request, domain, [], { add: payload.child('ns') });
  charge(request, months / 12);
  delegate(request, state.domains.add(domain), delegation);
  for (const host of hostsUnder(state, domain)) host.sponsor = registrar.id;
  announce(registry, registrar.id, 'Domain created', name);
  const dates = [dateTag('domain:crDate', domain.created), dateTag('domain:exDate', domain.expires)];
  return { data: tag('domain:creData', tag('domain:name', name), dates) };
}

/** Works under a registry lock, and brings an expired domain back. */
export function renewDomain(request: FicoraRequest): Answer {
  const { registry, payload } = request;
  const domain = ownDomain(request);
  if (domain.grace?.cause !== 'expired') verifyGranted(domain);
  if (!localTime(domain.expires).startsWith(required(payload, 'curExpDate').value.slice(0, 10))) {
    throw new Refusal(2306, { text: 'Incorrect expiration date.' });
  }
  const months = monthsOf(required(payload, 'period'));
  if (addMonths(domain.expires, months) > addMonths(registry.clock.now(), MOST_YEARS_AHEAD * 12)) {
    throw new Refusal(2306, { text: `A domain can be valid for at most ${MOST_YEARS_AHEAD} years from today.` });
  }
  charge(request, months / 12);
  extend(registry, domain, months);
  return { data: tag('domain:renData', tag('domain:name', domain.id), dateTag('domain:exDate', domain.expires)) };
}

export function setAutoRenewal(request: FicoraRequest): Answer {
  if (request.command.verb.local !== 'renew') throw new Refusal(2001, { text: 'autorenew belongs in renew.' });
  const domain = ownDomain(request);
  const turnsOn = isTrue(textOf(request.payload, 'value'));
  verifyGranted(domain);
  if (turnsOn && domain.scheduledDeletion) throw new Refusal(2304, { text: 'Cancel the scheduled deletion first.' });
  domain.autoRenewal = turnsOn ? (domain.autoRenewal ?? {}) : undefined;
  noteUpdate(domain, request);
  return {};
}

/** Deletes now, deletes later, or undoes either. `cancel` overrides a date beside it. */
export function deleteDomain(request: FicoraRequest): Answer {
  const domain = ownDomain(request);
  const extension = extensionOf(request.command, 'domain-ext');
  const date = textOf(extension, 'schedule', 'delDate');
  if (extension?.child('cancel')) return cancelDeletion(request, domain);
  verifyGranted(domain);
  verifyUnlocked(domain);
  if (date) return scheduleDeletion(request, domain, readTime(date));
  startGrace(request.registry, domain, 'deleted', request.registry.clock.now());
  noteUpdate(domain, request);
  return {};
}

function scheduleDeletion(request: FicoraRequest, domain: Domain, date: Date): Answer {
  refuseWarnings(request, deleteDate, 2306);
  if (date > domain.expires)
    throw new Refusal(2306, { text: 'The domain expires before this time. Choose an earlier one.' });
  domain.scheduledDeletion = date;
  domain.autoRenewal = undefined;
  noteUpdate(domain, request);
  return { code: 1001 };
}

function cancelDeletion(request: FicoraRequest, domain: Domain): Answer {
  if (!domain.scheduledDeletion && domain.grace?.cause !== 'deleted') {
    throw new Refusal(2304, { text: 'The domain is neither deleted nor waiting to be.' });
  }
  domain.scheduledDeletion = undefined;
  domain.grace = undefined;
  noteUpdate(domain, request);
  return {};
}
