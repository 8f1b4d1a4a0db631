import { isEmailAddress } from '../../epp/rules/email';
import { listOf, quote } from '../../text/phrases';
import { ControlRefusal, registrarIn, type Action } from '../core/controls';
import { notifyChange } from './change-notices';
import { notifyOutcome, purge } from './deletion';
import { setBreak } from './maintenance';
import { pendingStatusOf, type Domain, type IetfObject, type IetfRegistry, type IetfState } from './state';
import { settleTransfer } from './transfers';

const HOST_STATUSES = ['serverDeleteProhibited', 'serverUpdateProhibited'];
const LOCK = [...HOST_STATUSES, 'serverTransferProhibited'];
const SERVER_STATUSES = {
  host: HOST_STATUSES,
  contact: LOCK,
  domain: [...LOCK, 'serverRenewProhibited', 'serverHold'],
};

export const actions: Readonly<Record<string, Action<IetfState>>> = {
  'set-status': (registry, { name = '', status = '' }) => setStatuses(objectNamed(name, registry), [status], registry),
  'remove-status': (registry, { name = '', status = '' }) =>
    removeStatuses(objectNamed(name, registry), [status], registry),
  lock: (registry, { name = '' }) => setStatuses(domainNamed(name, registry), LOCK, registry),
  unlock: (registry, { name = '' }) => removeStatuses(domainNamed(name, registry), LOCK, registry),

  update(registry, { name = '', registrant, email }) {
    const object = objectNamed(name, registry);
    if (object.kind === 'domain' && registrant !== undefined && email === undefined) {
      if (!registry.state.contacts.find(registrant))
        throw new ControlRefusal(`There is no contact ${quote(registrant)}.`);
      object.registrant = registrant;
      return announce(object, `The registry made ${registrant} the registrant of ${object.id}.`, registry);
    }
    if (object.kind === 'contact' && email !== undefined && registrant === undefined) {
      if (!isEmailAddress(email)) throw new ControlRefusal(`${quote(email)} is no e-mail address.`);
      object.email = email;
      return announce(object, `The registry changed the e-mail address of ${object.id}.`, registry);
    }
    throw new ControlRefusal('Give `registrant` for a domain, or `email` for a contact.');
  },

  delete(registry, { name = '' }) {
    const domain = domainNamed(name, registry);
    settleTransfer(domain, 'serverCancelled', registry);
    if (domain.deletion?.transaction) notifyOutcome(domain, true, registry);
    else notifyChange(domain, 'delete', `The domain ${domain.id} was purged.`, registry);
    purge(domain, registry);
    return `The registry removed ${domain.id}.`;
  },

  maintenance(registry, values) {
    setBreak(values.state === 'on', registry);
    return registry.state.isInMaintenance ? 'Commands answer 2400 until the break ends.' : 'The break is over.';
  },

  'expire-sessions'(registry, values) {
    const registrar = registrarIn(registry, values);
    const cause = values.cause === 'idle' ? 'The session was idle for too long.' : 'The session is too old.';
    for (const { login } of registry.sessionsOf(registrar)) if (login) registry.state.expiredLogins.set(login, cause);
    return `The open sessions of ${registrar.id} answer their next command with 2500.`;
  },
};

function objectNamed(name: string, { state }: IetfRegistry): IetfObject {
  const object = state.domains.find(name) ?? state.hosts.find(name) ?? state.contacts.find(name);
  if (!object) throw new ControlRefusal(`There is no domain, host or contact ${quote(name)}.`);
  return object;
}

function domainNamed(name: string, { state }: IetfRegistry): Domain {
  const domain = state.domains.find(name);
  if (!domain) throw new ControlRefusal(`There is no domain ${quote(name)}.`);
  return domain;
}

/** The RFCs let no pending status stand beside the prohibition of the same thing. */
function setStatuses(object: IetfObject, statuses: readonly string[], registry: IetfRegistry): string {
  verifyServerStatuses(object, statuses);
  if (statuses.includes('serverDeleteProhibited') && pendingStatusOf(object) === 'pendingDelete') {
    throw new ControlRefusal(`${object.id} is being deleted. Restore it first.`);
  }
  if (statuses.includes('serverTransferProhibited') && object.kind !== 'host') {
    settleTransfer(object, 'serverCancelled', registry);
  }
  for (const status of statuses) object.statuses.add(status);
  return announce(object, `The registry set ${listOf(statuses, 'and')} on ${object.id}.`, registry);
}

function removeStatuses(object: IetfObject, statuses: readonly string[], registry: IetfRegistry): string {
  verifyServerStatuses(object, statuses);
  const removed = statuses.filter((status) => object.statuses.delete(status));
  if (removed.length === 0) throw new ControlRefusal(`${object.id} does not have ${listOf(statuses, 'or')}.`);
  return announce(object, `The registry removed ${listOf(removed, 'and')} from ${object.id}.`, registry);
}

function verifyServerStatuses({ kind }: IetfObject, statuses: readonly string[]): void {
  const known = SERVER_STATUSES[kind];
  if (statuses.every((status) => known.includes(status))) return;
  throw new ControlRefusal(`The server statuses of a ${kind} are ${listOf(known.map(quote), 'and')}.`);
}

function announce(object: IetfObject, text: string, registry: IetfRegistry): string {
  object.updater = 'REGISTRY';
  object.updated = registry.clock.now();
  notifyChange(object, 'update', text, registry);
  return text;
}
