import { eitherOr } from '../../dialects/nask/rules/either-or';
import { period } from '../../dialects/nask/rules/period';
import { renewToDate } from '../../dialects/nask/rules/renew-to-date';
import { monthsOf } from '../../epp/envelope';
import type { XmlElement } from '../../xml/element';
import { Refusal, type Answer } from '../core/answer';
import { addDays, addMonths, DAY_MS } from '../core/clock';
import { extensionOf, required } from '../core/fields';
import { utcTime } from '../core/history';
import { enforce } from '../core/violations';
import { verifyNotMoving, verifyOwn } from './access';
import { renewalTag } from './answers';
import { charge } from './billing';
import { domainIn } from './domains';
import { extend } from './life-cycle';
import { refusal } from './refusals';
import type { NaskRequest } from './state';

/** From the UTC day of `date` to the day that an element gives. */
export function daysUntil(day: XmlElement, date: Date): number {
  return (Date.parse(day.value.slice(0, 10)) - Date.parse(utcTime(date).slice(0, 10))) / DAY_MS;
}

/** `clientRenewProhibited` is no bar: at NASK it stops only the automatic renewal. */
export function renewDomain(request: NaskRequest): Answer {
  const { registry, command, payload } = request;
  const reactivates = extensionOf(command, 'extdom')?.child('reactivate') !== undefined;
  const domain = domainIn(reactivates ? ['REGISTERED', 'EXPIRED', 'BLOCKED'] : ['REGISTERED', 'EXPIRED'], request);
  verifyOwn(domain, request);
  verifyNotMoving(domain);
  if (domain.statuses.has('serverRenewProhibited')) {
    throw new Refusal(2304, { text: 'The domain has the status serverRenewProhibited.' });
  }
  const current = required(payload, 'curExpDate');
  if (daysUntil(current, domain.expires) !== 0) throw refusal('wrongExpiry', current);
  if (domain.nextPeriodStarts && domain.nextPeriodStarts > registry.clock.now()) {
    throw refusal('alreadyRenewed', payload.child('name'));
  }
  const { expires, years } = extensionAsked(domain.expires, request);
  charge(request, { service: 'DOMAIN_RENEW', quantity: years, name: domain.id });
  extend(domain, expires);
  return { data: renewalTag(registry.dialect, 'domain', domain.id, expires) };
}

function extensionAsked(from: Date, request: NaskRequest): { expires: Date; years: number } {
  enforce(period, 2004, request);
  enforce(renewToDate, 2004, request);
  const given = request.payload.child('period');
  const extdom = extensionOf(request.command, 'extdom');
  const target = extdom?.child('renewToDate');
  if (!target) {
    const months = given ? monthsOf(given) : 12;
    return { expires: addMonths(from, months), years: months / 12 };
  }
  enforce(eitherOr, 2306, request);
  const days = daysUntil(target, from);
  if (Number.isNaN(days)) throw new Refusal(2004, { text: `${target.name} is out of range.` });
  return { expires: addDays(from, days), years: days / 365 };
}
