import { tag } from '../../xml/markup';
import { addDays, addMonths } from '../core/clock';
import { utcTime } from '../core/history';
import { creationTag } from './answers';
import { tryCharge } from './billing';
import { generationOf } from './generations';
import { hostsUnder, removeHost } from './hosts';
import { tell } from './messages';
import { stateEndOf, type Domain, type DomainState, type NaskRegistry } from './state';
import { DAYS } from './timings';
import { endTransfer } from './transfer-steps';

export function enterState(domain: Domain, state: DomainState & keyof typeof DAYS, since: Date): void {
  domain.state = state;
  domain.stateEnds = addDays(since, DAYS[state]);
}

export function extend(domain: Domain, expires: Date): void {
  domain.nextPeriodStarts = domain.expires;
  domain.expires = expires;
  domain.state = 'REGISTERED';
  domain.stateEnds = undefined;
}

export function ageDomain(domain: Domain, registry: NaskRegistry): void {
  const now = registry.clock.now();
  if (domain.state === 'REGISTERED' && addDays(now, DAYS.expiryNotice) >= domain.expires)
    announceExpiry(domain, registry);
  while (registry.state.domains.find(domain.id) === domain && stateEndOf(domain) <= now) endState(domain, registry);
}

function announceExpiry(domain: Domain, registry: NaskRegistry): void {
  if (domain.announcedExpiry === domain.expires) return;
  domain.announcedExpiry = domain.expires;
  const details = [tag('extdom:name', domain.id), tag('extdom:exDate', utcTime(domain.expires))];
  tell(registry, domain.sponsor, 'A domain expires soon', 'extdom:expData', details);
}

function endState(domain: Domain, registry: NaskRegistry): void {
  const { hasInterimStates } = generationOf(registry.dialect);
  const ended = stateEndOf(domain);
  if (domain.state === 'REGISTERED') {
    if (!renewAutomatically(domain, registry)) enterState(domain, hasInterimStates ? 'EXPIRED' : 'BLOCKED', ended);
  } else if (domain.state === 'EXPIRED') enterState(domain, 'BLOCKED', ended);
  else if (domain.state === 'TASTED') enterState(domain, 'TASTED_BLOCKED', ended);
  else if (domain.state === 'RESERVED' && hasInterimStates) enterState(domain, 'BOOK_BLOCKED', ended);
  else release(domain, registry);
}

function renewAutomatically(domain: Domain, registry: NaskRegistry): boolean {
  const { id, sponsor, statuses } = domain;
  const isBarred = statuses.has('clientRenewProhibited') || statuses.has('serverRenewProhibited');
  const name = tag('extdom:name', id);
  if (isBarred || !tryCharge(registry, sponsor, { service: 'DOMAIN_RENEW', quantity: 1, name: id })) {
    const cause = isBarred ? 'its status' : 'a lack of funds';
    tell(registry, sponsor, `A domain was not renewed because of ${cause}`, 'extdom:pollDomainAutoRenewFailed', name);
    return false;
  }
  extend(domain, addMonths(domain.expires, 12));
  tell(registry, sponsor, 'A domain was renewed', 'extdom:pollDomainAutoRenewed', name);
  return true;
}

/** The name becomes free, or a reservation if there is a future on it. */
export function release(domain: Domain, registry: NaskRegistry): void {
  const { state, dialect } = registry;
  endTransfer('domain', domain, 'serverCancelled', registry);
  state.domains.remove(domain);
  for (const host of hostsUnder(domain, state)) removeHost(host, registry);
  const future = state.futures.find(domain.id);
  if (!future) return;
  endTransfer('future', future, 'serverCancelled', registry);
  state.futures.remove(future);
  const reservation = state.domains.add({
    ...registry.newObject(future.id, future.sponsor, future.authInfo),
    state: 'RESERVED',
    expires: addDays(registry.clock.now(), DAYS.reservationFromFuture),
    registrant: future.registrant,
    contacts: [],
    nameServers: [],
    dsRecords: [],
  });
  registry.notify(future.sponsor, {
    text: 'A future became a reservation',
    data: creationTag(dialect, 'domain', reservation),
  });
}
