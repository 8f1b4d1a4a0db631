import { atValue, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { domainNameFault, isInZone } from '../domain-names';

export const zone: Rule = {
  code: 'rule/nask-zone',
  title: 'A domain is in a zone that NASK runs',
  severity: 'warning',
  explanation:
    'NASK registers names directly under `.pl`, under its second-level zones such as `com.pl` and `waw.pl`, and ' +
    'Polish ENUM numbers. Others are refused with reason 9017. Whether a second-level zone is one of NASK’s is ' +
    'not checked.',
  *check(command) {
    if (command.object !== 'domain' && command.object !== 'future') return;
    for (const name of command.payload?.all('name') ?? []) {
      if (!isInZone(name.value) && !domainNameFault(name.value))
        yield atValue(
          name,
          `${quote(name.value)} is not in a zone of NASK’s. Use a name directly under \`pl\`, or under a zone such as \`com.pl\`.`,
        );
    }
  },
};
