import { type Rule } from '../../../epp/rule';
import { hostNameFault, nameViolation } from '../../../epp/rules/host-name-syntax';

export const domainName: Rule = {
  code: 'rule/ietf-domain-name',
  title: 'A domain name is a valid DNS name, in punycode',
  severity: 'error',
  explanation:
    'RFC 5731 takes names of letters, digits and inner hyphens, with no dot at the end. Other letters are sent as' +
    ' punycode. In a `check` this is a warning, since the registry may just answer that the name is not ' +
    'available.',
  *check(command) {
    if (command.payload?.namespace !== command.dialect.namespaces.domain) return;
    for (const name of command.payload?.all('name') ?? []) {
      const fault = hostNameFault(name.value);
      if (fault) yield nameViolation(command, name, 'domain', fault);
    }
  },
};
