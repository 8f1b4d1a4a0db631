import { monthsOf } from '../../../epp/envelope';
import { atValue, payloadOf, type Rule } from '../../../epp/rule';

export const LONGEST_MONTHS = 120;

export const period: Rule = {
  code: 'rule/ietf-period',
  title: 'A period is at most 10 years',
  severity: 'warning',
  about: ['period'],
  explanation: 'The schema takes up to 99 years, but the generic top-level domains and most others stop at 10.',
  *check(command) {
    const given = payloadOf(command, 'domain:create', 'domain:renew', 'domain:transfer')?.child('period');
    if (given && monthsOf(given) > LONGEST_MONTHS)
      yield atValue(given, 'Most registries take 10 years at most. Give a shorter period.');
  },
};
