import { atValue, payloadOf, type Rule } from '../../../epp/rule';
import { countOf } from '../../../text/phrases';
import { monthsIn } from './calendar';
import { severityFor } from './zones';

export const periodRange: Rule = {
  code: 'rule/fred-period-range',
  title: 'A period is from 1 to 10 years',
  severity: 'error',
  explanation:
    'By default a domain is created or renewed for 12 to 120 months, and anything else is refused. With no period ' +
    'it is 12 months. Outside .cz and its ENUM zone this is a warning, because each operator sets its own.',
  *check(command) {
    const domain = payloadOf(command, 'domain:create', 'domain:renew');
    const period = domain?.child('period');
    const months = monthsIn(period);
    if (!domain || !period || months === undefined || (months >= 12 && months <= 120)) return;
    const length = countOf(Number(period.value), period.attributeValue('unit') === 'y' ? 'year' : 'month');
    yield atValue(period, `A period of ${length} is outside the default range. Give 1 to 10 years.`, {
      severity: severityFor(domain),
    });
  },
};
