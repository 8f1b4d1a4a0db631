import { tag } from '../../xml/markup';
import { payloadTag } from '../core/envelope';
import { utcTime } from '../core/history';
import { extend } from './billing';
import { notifyOutcome, phaseFrom, purge } from './deletion';
import { idTag } from './formats';
import { priceOf } from './policy';
import type { Domain, IetfRegistry, Transferable } from './state';
import { settleTransfer } from './transfers';

export function catchUp(registry: IetfRegistry): void {
  const now = registry.clock.now();
  const { contacts, domains } = registry.state;
  for (const contact of contacts.all()) approveIfOverdue(contact, now, registry);
  for (const domain of domains.all()) {
    approveIfOverdue(domain, now, registry);
    while (!domain.deletion && domain.expires <= now) expire(domain, registry);
    domain.graces = domain.graces.filter(({ until }) => until > now);
    advanceDeletion(domain, now, registry);
  }
}

function approveIfOverdue(object: Transferable, now: Date, registry: IetfRegistry): void {
  const deadline = object.transfer?.acted;
  if (deadline && deadline <= now) settleTransfer(object, 'serverApproved', registry, deadline);
}

/** The registry renews a domain for as long as its sponsor can pay. */
function expire(domain: Domain, registry: IetfRegistry): void {
  if (registry.registrar(domain.sponsor).pay(priceOf(domain.id, 12))) {
    extend(domain, 12, 'autoRenewPeriod', domain.expires);
    const expires = tag('domain:exDate', utcTime(domain.expires));
    const data = payloadTag(registry.dialect, 'domain:renData', idTag(domain), expires);
    return registry.notify(domain.sponsor, { text: `The domain ${domain.id} was renewed automatically.`, data });
  }
  settleTransfer(domain, 'serverCancelled', registry);
  // Neither may stand beside pendingDelete.
  for (const status of ['clientDeleteProhibited', 'serverDeleteProhibited']) domain.statuses.delete(status);
  domain.graces = [];
  domain.deletion = phaseFrom('redemptionPeriod', registry.clock.now());
  registry.notify(domain.sponsor, {
    text: `The domain ${domain.id} was deleted: the credit did not cover its renewal.`,
  });
}

function advanceDeletion(domain: Domain, now: Date, registry: IetfRegistry): void {
  while (domain.deletion && domain.deletion.until <= now) {
    const { phase, until } = domain.deletion;
    if (phase === 'pendingDelete') {
      notifyOutcome(domain, true, registry);
      return purge(domain, registry);
    }
    const lacksReport = phase === 'pendingRestore';
    domain.deletion = { ...domain.deletion, ...phaseFrom(lacksReport ? 'redemptionPeriod' : 'pendingDelete', until) };
    if (lacksReport)
      registry.notify(domain.sponsor, { text: `No restore report came for ${domain.id}. It is back in redemption.` });
  }
}
