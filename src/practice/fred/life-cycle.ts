import { dayInPrague, daysAfter, monthsAfter } from '../../dialects/fred/rules/calendar';
import { tag } from '../../xml/markup';
import { payloadTag } from '../core/envelope';
import { reportUsage } from './billing';
import { keyTag } from './info';
import { contactsOf, noteLinks, removeObject } from './links';
import { announceExpiry, dropLapsedMessages, notifyForAWeek } from './messages';
import type { Domain, FredRegistry } from './state';
import { DAYS_IN_ZONE_AFTER_EXPIRY } from './statuses';

interface Step {
  /** From the day of expiry. */
  readonly days: number;
  readonly message?: string;
  /** What the domain's contacts are told. */
  readonly mail?: string;
}

const EXPIRY: readonly Step[] = [
  { days: -30, message: 'impendingExpData' },
  { days: 0, message: 'expData', mail: 'has expired' },
  { days: 25, mail: 'is about to leave the zone' },
  { days: DAYS_IN_ZONE_AFTER_EXPIRY, message: 'dnsOutageData', mail: 'has left the zone' },
  { days: 34, mail: 'will be deleted unless it is renewed' },
];
const VALIDATION: readonly Step[] = [
  { days: -30, message: 'impendingValExpData' },
  { days: -15, mail: 'needs a new validation soon' },
  { days: 0, message: 'valExpData', mail: 'is no longer validated' },
];
const DAYS_TO_DELETION = 61;
const IDLE_MONTHS = 6;

/** FRED does its housekeeping once a night. */
export function catchUp(registry: FredRegistry): void {
  const { state } = registry;
  const today = dayInPrague(registry.clock.now());
  while (state.today < today) {
    state.today = daysAfter(state.today, 1);
    noteLinks(state);
    for (const domain of state.domain.all()) {
      ageValidation(registry, domain);
      ageRegistration(registry, domain);
    }
    deleteIdleObjects(registry);
    reportUsage(registry);
    dropLapsedMessages(registry);
  }
}

export function deleteByRegistry(registry: FredRegistry, domain: Domain): void {
  announceExpiry(registry, domain, 'delData');
  mailContacts(registry, domain, 'has been deleted');
  removeObject(domain, registry.state);
}

function takeDueSteps(steps: readonly Step[], progress: { stepsTaken: number }, end: string, today: string): Step[] {
  const due = steps.slice(progress.stepsTaken).filter(({ days }) => daysAfter(end, days) <= today);
  progress.stepsTaken += due.length;
  return due;
}

function ageRegistration(registry: FredRegistry, domain: Domain): void {
  const { today } = registry.state;
  const { expires, statuses } = domain;
  for (const { message, mail } of takeDueSteps(EXPIRY, domain, expires, today)) {
    if (message === 'dnsOutageData' && statuses.has('serverInzoneManual')) continue;
    if (message) announceExpiry(registry, domain, message);
    if (mail) mailContacts(registry, domain, mail);
  }
  const isDue = statuses.has('deleteCandidate') || daysAfter(expires, DAYS_TO_DELETION) <= today;
  if (isDue && !statuses.has('serverDeleteProhibited')) deleteByRegistry(registry, domain);
}

function ageValidation(registry: FredRegistry, domain: Domain): void {
  const { validation, id, sponsor } = domain;
  if (!validation) return;
  for (const { message, mail } of takeDueSteps(VALIDATION, validation, validation.until, registry.state.today)) {
    const content = [tag('enumval:name', id), tag('enumval:valExDate', validation.until)];
    if (message) notifyForAWeek(registry, sponsor, payloadTag(registry.dialect, `enumval:${message}`, content));
    if (mail) mailContacts(registry, domain, mail);
  }
}

function mailContacts(registry: FredRegistry, domain: Domain, news: string): void {
  const subject = `${domain.id} ${news}`;
  const text = `The domain ${subject}. Its registrar is ${domain.sponsor}.`;
  for (const { email } of contactsOf(domain, registry.state))
    registry.post({ channel: 'mail', to: email, about: domain.id, subject, text });
}

function deleteIdleObjects(registry: FredRegistry): void {
  const { dialect, state } = registry;
  for (const object of [...state.contact.all(), ...state.nsset.all(), ...state.keyset.all()]) {
    if (monthsAfter(object.lastUsed, IDLE_MONTHS) > state.today) continue;
    if (object.statuses.has('serverDeleteProhibited')) continue;
    removeObject(object, state);
    notifyForAWeek(registry, object.sponsor, payloadTag(dialect, `${object.kind}:idleDelData`, keyTag(object)));
  }
}
