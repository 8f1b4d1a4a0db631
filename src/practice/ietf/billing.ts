import { period as periodRule, LONGEST_MONTHS } from '../../dialects/ietf/rules/period';
import { monthsOf } from '../../epp/envelope';
import { Refusal } from '../core/answer';
import { addDays, addMonths } from '../core/clock';
import { money } from '../core/registrars';
import { enforce } from '../core/violations';
import { verifyOffer } from './fees';
import { DAYS, priceOf } from './policy';
import type { Domain, Grace, IetfRegistry, IetfRequest } from './state';

/** The last check of a handler, since it takes the money. */
export function charge(price: number, request: IetfRequest): void {
  const { registrar, payload } = request;
  verifyOffer(price, request);
  if (registrar.pay(price)) return;
  const text = `This costs ${money(price)}, and the balance is ${registrar.balance}.`;
  throw new Refusal(2104, { text, element: payload.children[0] });
}

export function monthsIn(request: IetfRequest): number {
  enforce(periodRule, 2004, request);
  const period = request.payload.child('period');
  return period ? monthsOf(period) : 12;
}

export function isTooFarAhead(expires: Date, { clock }: IetfRegistry): boolean {
  return expires > addMonths(clock.now(), LONGEST_MONTHS);
}

export function verifyNotTooFarAhead(expires: Date, { registry, payload }: IetfRequest): void {
  if (!isTooFarAhead(expires, registry)) return;
  const element = payload.child('period') ?? payload.children[0];
  throw new Refusal(2306, { text: 'The domain would expire more than 10 years from now.', element });
}

export function extend(domain: Domain, months: number, status: Grace['status'], from: Date): void {
  domain.expires = addMonths(domain.expires, months);
  domain.graces.push({ status, months, until: addDays(from, DAYS[status]) });
}

export function monthsUnder(graces: readonly Grace[]): number {
  return graces.reduce((sum, { months }) => sum + months, 0);
}

/** Takes back and refunds what `refunded` added, and ends every grace period. */
export function endGraces(domain: Domain, refunded: readonly Grace[], registry: IetfRegistry): void {
  const months = monthsUnder(refunded);
  registry.registrar(domain.sponsor).credit += priceOf(domain.id, months);
  domain.expires = addMonths(domain.expires, -months);
  domain.graces = [];
}
