import { atValue, payloadOf, extensionOf, type Rule } from '../../../epp/rule';
import { DAY_MS } from '../../../text/dates';
import { quote } from '../../../text/phrases';
import type { XmlElement } from '../../../xml/element';

function dayOf(date: XmlElement): number {
  return Date.parse(date.value.slice(0, 10)) / DAY_MS;
}

export const renewToDate: Rule = {
  code: 'rule/nask-renew-to-date',
  title: '`renewToDate` moves the expiry ahead by a year at most',
  severity: 'warning',
  explanation:
    '`extdom:renewToDate` moves a domain’s expiry to a later day. That it adds at most 365 days is inferred from ' +
    'NASK’s pages.',
  *check(command) {
    const target = extensionOf(command, 'extdom:renew')?.child('renewToDate');
    const current = payloadOf(command, 'domain:renew')?.child('curExpDate');
    if (!target || !current || current.unresolved) return;
    const days = dayOf(target) - dayOf(current);
    if (days < 1 || days > 365) yield atValue(target, `Choose a date 1 to 365 days after ${quote(current.name)}.`);
  },
};
