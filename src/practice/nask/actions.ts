import { isEmailAddress } from '../../epp/rules/email';
import { listOf, quote } from '../../text/phrases';
import { ControlRefusal, registrarIn, setCredit, type Action } from '../core/controls';
import type { RegistryObject } from '../core/objects';
import { newPayment, warnOfLowFunds } from './billing';
import { enterState, release } from './life-cycle';
import { tellOfEvent } from './messages';
import { settle } from './reports';
import type { Domain, NaskRegistry, NaskState } from './state';
import { endTransfer } from './transfer-steps';

type NaskAction = Action<NaskState>;

const COMMON_STATUSES = ['serverDeleteProhibited', 'serverUpdateProhibited'];
const LOCK_STATUSES = [...COMMON_STATUSES, 'serverTransferProhibited'];
const DOMAIN_STATUSES = [...LOCK_STATUSES, 'serverHold', 'serverRenewProhibited'];
const MEASURES = {
  blockade: { statuses: [...LOCK_STATUSES, 'serverHold'], set: 'pollDomainBlocked', lifted: 'pollDomainUnblocked' },
  lock: { statuses: LOCK_STATUSES, set: 'pollDomainLocked', lifted: 'pollDomainUnlocked' },
} as const;
type Measure = keyof typeof MEASURES;

function domainNamed({ state }: NaskRegistry, name = ''): Domain {
  const domain = state.domains.find(name);
  if (!domain) throw new ControlRefusal(`There is no domain ${quote(name)}.`);
  return domain;
}

function objectForStatus({ state }: NaskRegistry, name: string, status: string): RegistryObject {
  const domain = state.domains.find(name);
  const object = domain ?? state.hosts.find(name) ?? state.contacts.find(name);
  if (!object) throw new ControlRefusal(`There is no domain, host or contact ${quote(name)}.`);
  const allowed = domain ? DOMAIN_STATUSES : COMMON_STATUSES;
  if (!allowed.includes(status)) throw new ControlRefusal(`The status must be ${listOf(allowed.map(quote), 'or')}.`);
  return object;
}

const setStatus: NaskAction = (registry, { name = '', status = '' }) => {
  objectForStatus(registry, name, status).statuses.add(status);
  return `${name} has the status ${status}.`;
};

const removeStatus: NaskAction = (registry, { name = '', status = '' }) => {
  if (objectForStatus(registry, name, status).statuses.delete(status)) return `${name} no longer has ${status}.`;
  throw new ControlRefusal(`${quote(name)} does not have ${quote(status)}.`);
};

const update: NaskAction = (registry, { name = '', registrant, email }) => {
  const { contacts } = registry.state;
  if ((registrant === undefined) === (email === undefined)) {
    throw new ControlRefusal('Give either `registrant`, for a domain, or `email`, for a contact.');
  }
  const contact = contacts.find(registrant ?? name);
  if (!contact) throw new ControlRefusal(`There is no contact ${quote(registrant ?? name)}.`);
  if (email === undefined) {
    const domain = domainNamed(registry, name);
    endTransfer('domain', domain, 'serverCancelled', registry);
    Object.assign(domain, { registrant, updated: registry.clock.now() });
    return `${contact.id} now holds ${domain.id}.`;
  }
  if (!isEmailAddress(email)) throw new ControlRefusal(`${quote(email)} is not an e-mail address.`);
  Object.assign(contact, { email, updated: registry.clock.now() });
  return `The e-mail address of ${contact.id} is ${email}.`;
};

const removeByRuling: NaskAction = (registry, { name }) => {
  const domain = domainNamed(registry, name);
  tellOfEvent(registry, 'pollDomainJudicialRemoved', domain);
  release(domain, registry);
  return `${domain.id} was removed.`;
};

function impose(measure: Measure, domain: Domain, registry: NaskRegistry): string {
  if (domain.measures?.has(measure)) throw new ControlRefusal(`${quote(domain.id)} has a ${measure} already.`);
  (domain.measures ??= new Set()).add(measure);
  for (const status of MEASURES[measure].statuses) domain.statuses.add(status);
  tellOfEvent(registry, MEASURES[measure].set, domain);
  endTransfer('domain', domain, 'serverCancelled', registry);
  return `${domain.id} has a ${measure}.`;
}

function lift(measure: Measure, domain: Domain, registry: NaskRegistry): string {
  if (!domain.measures?.delete(measure)) throw new ControlRefusal(`${quote(domain.id)} has no ${measure}.`);
  const kept: string[] = [...domain.measures].flatMap((other) => MEASURES[other].statuses);
  for (const status of MEASURES[measure].statuses) if (!kept.includes(status)) domain.statuses.delete(status);
  tellOfEvent(registry, MEASURES[measure].lifted, domain);
  return `The ${measure} of ${domain.id} is lifted.`;
}

const block: NaskAction = (registry, { name }) => {
  const domain = domainNamed(registry, name);
  const outcome = impose('blockade', domain, registry);
  const future = registry.state.futures.find(domain.id);
  if (future) {
    endTransfer('future', future, 'serverCancelled', registry);
    registry.state.futures.remove(future);
    tellOfEvent(registry, 'pollFutureRemoved', future);
  }
  if (domain.state === 'TASTED') {
    enterState(domain, 'TASTED_BLOCKED', registry.clock.now());
    tellOfEvent(registry, 'pollTasteRemoved', domain);
  }
  return outcome;
};

/** A rise shows as a payment. */
const credit: NaskAction = (registry, values) => {
  const registrar = registrarIn(registry, values);
  const before = registrar.credit;
  const outcome = setCredit(registry, values);
  if (registrar.credit > before)
    registry.state.payments.push(newPayment(registry, registrar.id, registrar.credit - before));
  warnOfLowFunds(registry, registrar.id, before);
  return outcome;
};

const maintenance: NaskAction = (registry, values) => {
  const { state } = registry;
  state.isInMaintenance = values.state === 'on';
  if (!state.isInMaintenance) return 'The maintenance break is over.';
  for (const report of state.reports.values()) if (!report.isReady) settle(report, 'FAILED', registry);
  return 'The maintenance break has begun.';
};

const expireSessions: NaskAction = (registry, values) => {
  const registrar = registrarIn(registry, values);
  for (const session of registry.sessionsOf(registrar)) session.login = undefined;
  return `${registrar.id} has to log in again.`;
};

export const actions: Readonly<Record<string, NaskAction>> = {
  'set-status': setStatus,
  'remove-status': removeStatus,
  update,
  delete: removeByRuling,
  block,
  unblock: (registry, { name }) => lift('blockade', domainNamed(registry, name), registry),
  lock: (registry, { name }) => impose('lock', domainNamed(registry, name), registry),
  unlock: (registry, { name }) => lift('lock', domainNamed(registry, name), registry),
  credit,
  maintenance,
  'expire-sessions': expireSessions,
};
