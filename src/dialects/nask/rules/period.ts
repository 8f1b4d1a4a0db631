import { atValue, payloadOf, extensionOf, type Rule } from '../../../epp/rule';

export const period: Rule = {
  code: 'rule/nask-period',
  title: 'A period is one that NASK sells',
  severity: 'warning',
  explanation:
    'Domains are registered and renewed for 1 to 10 whole years, a reactivation is for exactly one year, and a ' +
    'future lasts three. These limits come from registrars and recorded sessions, and NASK may change them.',
  *check(command) {
    const period = payloadOf(command, 'domain:create', 'domain:renew', 'future:create', 'future:renew')?.child(
      'period',
    );
    const unit = period?.attributeValue('unit');
    if (!period || (unit !== 'y' && unit !== 'm')) return;
    const years = Number(period.value) / (unit === 'm' ? 12 : 1);
    if (command.object === 'future') {
      if (years !== 3) yield atValue(period, 'NASK sells futures for 3 years. Ask for that period.');
    } else if (extensionOf(command, 'extdom:renew')?.child('reactivate')) {
      if (years !== 1) yield atValue(period, 'A reactivation is for exactly 1 year. Ask for that period.');
    } else if (!Number.isInteger(years) || years > 10) {
      yield atValue(period, 'NASK takes a period of 1 to 10 whole years.');
    }
  },
};
