import { atName, payloadOf, type Rule, type Violation } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { removalFixes } from '../fixes';

export const transferPeriod: Rule = {
  code: 'rule/ficora-transfer-period',
  title: 'A transfer has no period',
  severity: 'error',
  refusesPresence: true,
  explanation:
    'A transfer leaves the expiry date as it is, and `period` is not supported. Renew the domain afterwards.',
  *check(command): Iterable<Violation> {
    const period = payloadOf(command, 'domain:transfer')?.child('period');
    if (!period) return;
    yield atName(period, `A transfer at Ficora does not renew. Remove ${quote(period.name)}, and renew afterwards.`, {
      fixes: () => removalFixes(period),
    });
  },
};
