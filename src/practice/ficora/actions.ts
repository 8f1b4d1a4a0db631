import { countOf, quote } from '../../text/phrases';
import { ControlRefusal, registrarIn, type Action } from '../core/controls';
import { announce } from './balance-and-poll';
import { release } from './life-cycle';
import { ROLE, type Domain, type FicoraRegistry, type FicoraState } from './state';

export const actions: Readonly<Record<string, Action<FicoraState>>> = {
  update(registry, { name = '', registrant, email }) {
    if (registrant !== undefined && email === undefined) return changeHolder(registry, name, registrant);
    if (email !== undefined && registrant === undefined) return changeEmail(registry, name, email);
    throw new ControlRefusal('Give either `registrant`, for a domain, or `email`, for a contact.');
  },
  delete(registry, { name }) {
    const domain = domainNamed(registry, name);
    release(registry, domain);
    return `${domain.id} is removed, and free to register.`;
  },
  lock(registry, { name }) {
    const domain = domainNamed(registry, name);
    if (domain.lock) throw new ControlRefusal(`${domain.id} already has a registry lock.`);
    const number = registry.state.contacts.find(domain.registrant)?.voice?.number;
    domain.lock = { numbers: number ? [number] : [] };
    return `${domain.id} has a registry lock.${number ? ' Its number 1 is the holder’s.' : ''}`;
  },
  unlock(registry, { name }) {
    const domain = domainNamed(registry, name);
    if (!domain.lock) throw new ControlRefusal(`${domain.id} has no registry lock.`);
    domain.lock = undefined;
    return `The registry lock is off ${domain.id}.`;
  },
  maintenance({ state }, values) {
    state.isUnderMaintenance = values.state === 'on';
    return state.isUnderMaintenance ? 'Every command now gets 7040.' : 'The registry is open.';
  },
  'expire-sessions'(registry, values) {
    const registrar = registrarIn(registry, values);
    const login = registry.sharedLogins.get(registrar.id);
    if (!login) throw new ControlRefusal(`${registrar.id} is not logged in. Send a command first.`);
    login.lifetime.expire(values.cause === 'age' ? 'age' : 'idle');
    return `The login of ${registrar.id} has run out, on ${countOf(registry.sessionsOf(registrar).length, 'connection')}.`;
  },
};

function domainNamed({ state }: FicoraRegistry, name = ''): Domain {
  const domain = state.domains.find(name);
  if (!domain) throw new ControlRefusal(`There is no domain ${quote(name)}.`);
  return domain;
}

function changeHolder(registry: FicoraRegistry, name: string, id: string): string {
  const domain = domainNamed(registry, name);
  const holder = registry.state.contacts.find(id);
  if (holder?.role !== ROLE.holder || holder.sponsor !== domain.sponsor) {
    throw new ControlRefusal(`${quote(id)} is not a holder (role 5) among the contacts of ${domain.sponsor}.`);
  }
  domain.registrant = holder.id;
  domain.holderKey = undefined;
  domain.updated = registry.clock.now();
  announce(registry, domain.sponsor, 'Domain updated by the registry', domain.id);
  return `${holder.id} now holds ${domain.id}.`;
}

function changeEmail(registry: FicoraRegistry, id: string, email: string): string {
  const contact = registry.state.contacts.find(id);
  if (!contact) throw new ControlRefusal(`There is no contact ${quote(id)}.`);
  if (!/^[^\s@]+@[^\s@]+$/.test(email)) throw new ControlRefusal('Give an address such as `name@example.com`.');
  contact[contact.role === ROLE.holder ? 'legalEmail' : 'email'] = email;
  contact.updated = registry.clock.now();
  announce(registry, contact.sponsor, 'Contact updated by the registry', contact.id);
  return `Mail for ${contact.id} now goes to ${email}.`;
}
