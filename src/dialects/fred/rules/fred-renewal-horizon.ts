import { atValue, payloadOf, type Rule } from '../../../epp/rule';
import { dayIn, dayInPrague, monthsAfter, monthsIn } from './calendar';

export const renewalHorizon: Rule = {
  code: 'rule/fred-renewal-horizon',
  title: 'A renewal ends at most 10 years from today',
  severity: 'warning',
  explanation:
    'The new expiry date may be no later than today plus the zone’s longest period, by default 10 years. A ' +
    'renewal beyond that gets 2004. It is a warning because it depends on the day of sending.',
  *check(command) {
    const renew = payloadOf(command, 'domain:renew');
    const [current, period] = [renew?.child('curExpDate'), renew?.child('period')];
    const [expiry, months] = [dayIn(current), period ? monthsIn(period) : 12];
    if (!current || !expiry || months === undefined || months > 120 || Number.isNaN(Date.parse(expiry))) return;
    const latest = monthsAfter(dayInPrague(command.now), 120);
    if (expiry <= latest && monthsAfter(expiry, months) <= latest) return;
    yield atValue(
      period ?? current,
      `This renewal would run past ${latest}, 10 years from today. Renew for less, or later.`,
    );
  },
};
