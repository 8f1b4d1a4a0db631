import { daysAfter } from '../../dialects/fred/rules/calendar';
import { tag, type Content } from '../../xml/markup';
import { Refusal, type Answer } from '../core/answer';
import { payloadTag } from '../core/envelope';
import { money, type Registrar } from '../core/registrars';
import { endOfDay, startOfDay } from './formats';
import { notifyForAWeek } from './messages';
import { accountOf, zoneOf, ZONES, type FredRegistry, type FredRequest, type FredState, type Zone } from './state';

// In hundredths. All of these are invented.
const YEARLY_PRICE: Readonly<Record<Zone, number>> = { cz: 100_00, '0.2.4.e164.arpa': 10_00 };
const LOW_CREDIT = 1000_00;
const REQUEST_PRICE = 10;
const FREE_REQUESTS = 100;

function creditIn(zone: Zone, registrar: Registrar, state: FredState): number {
  return zone === 'cz' ? registrar.credit : accountOf(state, registrar.id).enumCredit;
}

function amountTags(zone: Zone, amount: number): Content {
  return [tag('fred:zone', zone), tag('fred:credit', money(amount))];
}

/** The registrar is told once, as its credit falls below the limit. */
export function setZoneCredit(registry: FredRegistry, registrar: Registrar, zone: Zone, credit: number): void {
  const before = creditIn(zone, registrar, registry.state);
  if (zone === 'cz') registrar.credit = credit;
  else accountOf(registry.state, registrar.id).enumCredit = credit;
  if (before < LOW_CREDIT || credit >= LOW_CREDIT) return;
  const amounts = [tag('fred:limit', amountTags(zone, LOW_CREDIT)), tag('fred:credit', amountTags(zone, credit))];
  const data = payloadTag(registry.dialect, 'fred:lowCreditData', tag('fred:zone', zone), amounts);
  notifyForAWeek(registry, registrar.id, data);
}

export function charge({ registry, state, registrar }: FredRequest, name: string, months: number): void {
  const zone = zoneOf(name) ?? 'cz';
  const left = creditIn(zone, registrar, state) - (YEARLY_PRICE[zone] * months) / 12;
  if (left < 0) throw new Refusal(2104);
  setZoneCredit(registry, registrar, zone, left);
}

export function creditInfo({ registry, state, registrar }: FredRequest): Answer {
  const credits = ZONES.map((zone) => tag('fred:zoneCredit', amountTags(zone, creditIn(zone, registrar, state))));
  return { data: payloadTag(registry.dialect, 'fred:resCreditInfo', credits) };
}

/** Covers the month up to yesterday, so the report of the 1st closes the month before. */
export function reportUsage(registry: FredRegistry): void {
  const { today, accounts } = registry.state;
  const yesterday = daysAfter(today, -1);
  const period = [
    tag('fred:periodFrom', startOfDay(`${yesterday.slice(0, 8)}01`)),
    tag('fred:periodTo', endOfDay(yesterday)),
  ];
  for (const [id, account] of accounts) {
    const used = account.requestsThisMonth;
    const usage = [
      tag('fred:totalFreeCount', FREE_REQUESTS),
      tag('fred:usedCount', used),
      tag('fred:price', money(Math.max(0, used - FREE_REQUESTS) * REQUEST_PRICE)),
    ];
    notifyForAWeek(registry, id, payloadTag(registry.dialect, 'fred:requestFeeInfoData', period, usage), today);
    if (today.endsWith('-01')) account.requestsThisMonth = 0;
  }
}
