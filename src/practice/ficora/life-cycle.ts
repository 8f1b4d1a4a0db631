import { countOf } from '../../text/phrases';
import { addDays, addMonths, DAY_MS } from '../core/clock';
import { announce, YEARLY_PRICE } from './balance-and-poll';
import { hostsUnder, isInUse } from './hosts';
import type { Domain, FicoraRegistry } from './state';

export const GRACE_DAYS = 30;
const RENEWAL_LEAD_DAYS = 30;
const WARNING_LEAD_DAYS = 7;

export function catchUp(registry: FicoraRegistry): void {
  const now = registry.clock.now();
  for (const domain of registry.state.domains.all()) {
    renewIfDue(registry, domain, now);
    const { scheduledDeletion } = domain;
    if (scheduledDeletion && scheduledDeletion <= now) startGrace(registry, domain, 'deleted', scheduledDeletion);
    if (!domain.grace && domain.expires <= now) startGrace(registry, domain, 'expired', domain.expires);
    if (domain.grace && domain.grace.ends <= now) release(registry, domain);
  }
}

export function autoRenewalDate({ autoRenewal, expires }: Domain): Date | undefined {
  return autoRenewal && addDays(expires, -RENEWAL_LEAD_DAYS);
}

/** Without credit it is tried again until the domain expires. */
function renewIfDue(registry: FicoraRegistry, domain: Domain, now: Date): void {
  const { autoRenewal: renewal, sponsor, id } = domain;
  const due = autoRenewalDate(domain);
  if (!renewal || !due || now < addDays(due, -WARNING_LEAD_DAYS)) return;
  if (now < due) {
    const days = countOf(Math.ceil((due.getTime() - now.getTime()) / DAY_MS), 'day');
    if (!renewal.told) announce(registry, sponsor, `Domain will be renewed automatically in ${days}`, id);
    renewal.told = 'due';
  } else if (registry.registrar(sponsor).pay(YEARLY_PRICE)) extend(registry, domain, 12);
  else if (renewal.told !== 'unpaid') {
    announce(registry, sponsor, 'Automatic renewal failed: the balance is too low', id);
    renewal.told = 'unpaid';
  }
}

export function extend(registry: FicoraRegistry, domain: Domain, months: number): void {
  domain.expires = addMonths(domain.expires, months);
  domain.updated = registry.clock.now();
  domain.grace = undefined;
  domain.autoRenewal &&= {};
  announce(registry, domain.sponsor, 'Domain renewed', domain.id);
}

export function startGrace(registry: FicoraRegistry, domain: Domain, cause: 'deleted' | 'expired', from: Date): void {
  domain.grace = { cause, ends: addDays(from, GRACE_DAYS) };
  domain.autoRenewal = undefined;
  domain.scheduledDeletion = undefined;
  announce(registry, domain.sponsor, `Domain ${cause}`, domain.id);
}

/** The name is free again. Hosts under it lose their addresses, and go unless another domain uses them. */
export function release(registry: FicoraRegistry, domain: Domain): void {
  const { state } = registry;
  state.domains.remove(domain);
  for (const host of hostsUnder(state, domain)) {
    if (isInUse(state, host)) host.addresses = [];
    else state.hosts.remove(host);
  }
  announce(registry, domain.sponsor, 'Domain released', domain.id);
}
