import { type Rule } from '../../../epp/rule';
import { nameViolation } from '../../../epp/rules/host-name-syntax';
import { domainNameFault } from '../domain-names';

export const domainName: Rule = {
  code: 'rule/nask-domain-name',
  title: 'A domain name is one that NASK can register',
  severity: 'error',
  explanation:
    'Labels hold letters, digits and inner hyphens, up to 63 characters. Only `xn--` may have hyphens in the ' +
    'third and fourth place. Other letters are sent as punycode, and come from one script. In a `check` this is a' +
    ' warning.',
  *check(command) {
    if (command.object !== 'domain' && command.object !== 'future') return;
    for (const name of command.payload?.all('name') ?? []) {
      const fault = domainNameFault(name.value);
      if (fault) yield nameViolation(command, name, 'domain', fault);
    }
  },
};
