import { dayIn, daysAfter, monthsAfter, monthsIn } from '../../dialects/fred/rules/calendar';
import { tag } from '../../xml/markup';
import type { Answer } from '../core/answer';
import { payloadTag } from '../core/envelope';
import { extensionOf, isTrue, required } from '../core/fields';
import { charge } from './billing';
import { editedContacts, linkTo } from './edits';
import { keyTag } from './info';
import { beginCreate, commonPart, finishCreate, finishUpdate, ownObject } from './objects';
import { Faults, refusal, verifyLacks } from './refusals';
import type { Domain, FredRequest } from './state';

const DEFAULT_MONTHS = 12;
const MOST_MONTHS = 120;
const VALIDATION_MONTHS = 6;
const CONTINUATION_DAYS = 14;

export function createDomain(request: FredRequest): Answer {
  const { state, payload } = request;
  const period = payload.child('period');
  const months = monthsIn(period) ?? DEFAULT_MONTHS;
  if (months < DEFAULT_MONTHS) throw refusal('periodTooShort', period);
  if (months > MOST_MONTHS) throw refusal('periodTooLong', period);
  if (months % DEFAULT_MONTHS !== 0) throw refusal('periodStep', period);
  const { id, faults } = beginCreate('domain', request);
  const details = {
    expires: monthsAfter(state.today, months),
    nsset: linkedSet('nsset', request, faults),
    keyset: linkedSet('keyset', request, faults),
    registrant: linkTo(state, 'contact', required(payload, 'registrant'), 'noSuchRegistrant', faults),
    admins: editedContacts('admin', [], request, faults),
    validation: editedValidation(undefined, request, faults),
    stepsTaken: 0,
  };
  faults.verifyNone();
  charge(request, id, months);
  return finishCreate(
    { ...commonPart('domain', id, request), ...details },
    request,
    tag('domain:exDate', details.expires),
  );
}

/** The date and the period's step are looked at before the sponsor, and the period's range after the statuses. */
export function renewDomain(request: FredRequest): Answer {
  const { registry, state, payload } = request;
  const domain = state.domain.named(required(payload, 'name'));
  const [current, period] = [required(payload, 'curExpDate'), payload.child('period')];
  if (dayIn(current) !== domain.expires) throw refusal('wrongExpiry', current);
  const months = monthsIn(period) ?? DEFAULT_MONTHS;
  if (months % DEFAULT_MONTHS !== 0) throw refusal('periodStep', period);
  ownObject(state.domain, 'Renew', request);
  const expires = monthsAfter(domain.expires, months);
  const faults = new Faults();
  if (months > MOST_MONTHS || expires > monthsAfter(state.today, MOST_MONTHS))
    faults.add('periodTooLong', period ?? current);
  const validation = editedValidation(domain.validation, request, faults);
  faults.verifyNone();
  charge(request, domain.id, months);
  Object.assign(domain, { expires, validation, stepsTaken: 0 });
  return { data: payloadTag(registry.dialect, 'domain:renData', keyTag(domain), tag('domain:exDate', expires)) };
}

export function updateDomain(request: FredRequest): Answer {
  const { state, payload } = request;
  const faults = new Faults();
  const validation = editedValidation(state.domain.named(required(payload, 'name')).validation, request, faults);
  faults.verifyNone();
  const domain = ownObject(state.domain, 'Update', request);
  // Both lists are held against the domain as it was, so one update cannot remove an admin and add it again.
  for (const added of payload.all('add', 'admin'))
    if (domain.admins.includes(state.contact.canonical(added.value))) faults.add('adminPresent', added);
  const changes: Partial<Domain> = { admins: editedContacts('admin', domain.admins, request, faults), validation };
  if (payload.child('chg', 'nsset')) {
    changes.nsset = linkedSet('nsset', request, faults);
    // Other name servers would not have the keys, so FRED turns DNSSEC off.
    if (changes.nsset && changes.nsset !== domain.nsset) changes.keyset = undefined;
  }
  if (payload.child('chg', 'keyset')) changes.keyset = linkedSet('keyset', request, faults);
  const holder = payload.child('chg', 'registrant');
  if (holder) verifyLacks(domain.statuses, 'serverRegistrantChangeProhibited', holder);
  if (holder && state.contact.canonical(holder.value) !== domain.registrant)
    changes.registrant = linkTo(state, 'contact', holder, 'noSuchRegistrant', faults);
  return finishUpdate(domain, changes, request, faults);
}

/** An empty element unlinks. */
function linkedSet(kind: 'nsset' | 'keyset', { state, payload }: FredRequest, faults: Faults): string | undefined {
  const element = (payload.child('chg') ?? payload).child(kind);
  const absent = kind === 'nsset' ? 'noSuchNsset' : 'noSuchKeyset';
  return element?.value ? linkTo(state, kind, element, absent, faults) : undefined;
}

/** In the last 14 days of a validation, the six months count from its end. */
function editedValidation(current: Domain['validation'], request: FredRequest, faults: Faults): Domain['validation'] {
  const { today } = request.state;
  const extension = extensionOf(request.command, 'enumval');
  const fields = extension?.child('chg') ?? extension;
  const [date, publish] = [fields?.child('valExDate'), fields?.child('publish')];
  const isPublished = publish ? isTrue(publish.value) : (current?.isPublished ?? false);
  if (!date) return current && { ...current, isPublished };
  const until = dayIn(date) ?? '';
  const continues = current && today < current.until && current.until <= daysAfter(today, CONTINUATION_DAYS);
  const latest = monthsAfter(continues ? current.until : today, VALIDATION_MONTHS);
  if (until <= today || until > latest) faults.add('badValidationDate', date);
  return { until, isPublished, stepsTaken: until === current?.until ? current.stepsTaken : 0 };
}
