import { quote } from '../../../xml/phrases';
import { atName, payloadOf, type Rule } from '../../rule';
import { removalFixes } from '../../rules/shared';

export const futureTransferPeriod: Rule = {
  code: 'rule/nask-future-transfer-period',
  title: 'A future’s transfer has no period',
  severity: 'warning',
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
