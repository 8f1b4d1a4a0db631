import { atValue, payloadOf, type Rule } from '../../../epp/rule';
import { countOf } from '../../../text/phrases';
import { monthsIn } from './calendar';
import { severityFor } from './zones';

export const periodStep: Rule = {
  code: 'rule/fred-period-step',
  title: 'A period is a whole number of years',
  severity: 'error',
  explanation:
    'A period must be a multiple of the zone’s shortest one, by default 12 months, or it gets 2306. Outside .cz ' +
    'and its ENUM zone this is a warning, because each operator sets its own.',
  *check(command) {
    const domain = payloadOf(command, 'domain:create', 'domain:renew');
    const period = domain?.child('period');
    const months = monthsIn(period);
    if (!domain || !period || months === undefined || months < 12 || months % 12 === 0) return;
    const length = countOf(Number(period.value), period.attributeValue('unit') === 'y' ? 'year' : 'month');
    yield atValue(period, `A period of ${length} is not a multiple of 12 months, the default step. Give whole years.`, {
      severity: severityFor(domain),
    });
  },
};
