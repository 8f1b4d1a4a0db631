import { tag } from '../../xml/markup';
import { addDays } from '../core/clock';
import { utcTime } from '../core/history';
import { generationOf } from './generations';
import { isPendingCreate, removeHost } from './hosts';
import { ageDomain } from './life-cycle';
import { tell } from './messages';
import { ageReports } from './reports';
import { isPendingTransfer, linkedContactIds, type NaskRegistry } from './state';
import { DAYS } from './timings';
import { endTransfer, KINDS } from './transfer-steps';

export function catchUp(registry: NaskRegistry): void {
  const { state } = registry;
  const now = registry.clock.now();
  lapseTransfers(registry, now);
  for (const future of state.futures.all().filter(({ expires }) => expires <= now)) {
    endTransfer('future', future, 'serverCancelled', registry);
    state.futures.remove(future);
  }
  for (const domain of state.domains.all()) ageDomain(domain, registry);
  for (const host of state.hosts.all()) {
    if (isPendingCreate(host) && addDays(host.created, DAYS.pendingHost) <= now) removeHost(host, registry);
  }
  if (generationOf(registry.dialect).purgesContacts) purgeContacts(registry, now);
  ageReports(registry);
  remindOfPasswords(registry, now);
}

function lapseTransfers(registry: NaskRegistry, now: Date): void {
  for (const kind of KINDS) {
    for (const object of registry.state[`${kind}s`].all()) {
      if (object.transfer && object.transfer.ends <= now) endTransfer(kind, object, 'serverCancelled', registry);
    }
  }
}

function purgeContacts(registry: NaskRegistry, now: Date): void {
  const { contacts } = registry.state;
  const linked = linkedContactIds(registry.state);
  for (const contact of contacts.all()) {
    if (!contact.lastUsed) continue;
    if (linked.has(contact.id) || isPendingTransfer(contact)) contact.lastUsed = now;
    if (addDays(contact.lastUsed, DAYS.unusedContact) > now) continue;
    contacts.remove(contact);
    const details = [tag('extcon:id', contact.id), tag('extcon:executionDate', utcTime(now))];
    tell(registry, contact.sponsor, 'An unused contact was deleted', 'extcon:delData', details);
  }
}

/** The password goes on working, so that skipping days locks nobody out. */
function remindOfPasswords(registry: NaskRegistry, now: Date): void {
  const { passwordExpiries } = registry.state;
  for (const [id, expires] of passwordExpiries) {
    if (addDays(now, DAYS.passwordNotice) < expires) continue;
    tell(registry, id, 'The password expires soon', 'extepp:passwdReminder', tag('extepp:exDate', utcTime(expires)));
    passwordExpiries.set(id, addDays(expires, DAYS.password));
  }
}
