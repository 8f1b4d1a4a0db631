import { atName, payloadOf, type Rule } from '../../../epp/rule';
import { removalFixes } from '../../../epp/rules/command-parts';
import { quote } from '../../../text/phrases';

export const futureTransferPeriod: Rule = {
  code: 'rule/nask-future-transfer-period',
  title: 'A future’s transfer has no period',
  severity: 'warning',
  refusesPresence: true,
  explanation:
    'The schema allows `future:period` in a transfer, but NASK does not support it. Whether it is refused or ' +
    'ignored is not known.',
  *check(command) {
    const period = payloadOf(command, 'future:transfer')?.child('period');
    if (period)
      yield atName(period, `NASK does not support ${quote(period.name)} in a transfer. Remove it.`, {
        fixes: () => removalFixes(period),
      });
  },
};
