import { payloadOf, type Rule } from '../rule';
import { hostNameFault, nameViolation, addedServers } from './host-name-syntax';

export const hostName: Rule = {
  code: 'rule/host-name',
  title: 'A host name is a valid DNS name',
  severity: 'error',
  explanation:
    'The name of a name server has two or more labels of letters, digits and inner hyphens, up to 63 characters ' +
    'each, and no dot at the end. Other letters are sent as punycode. In a `check` this is a warning, since the ' +
    'registry may just answer that the name is not available.',
  *check(command) {
    if (!command.dialect.namespaces.host) return;
    const host = payloadOf(command, 'host:check', 'host:create', 'host:info', 'host:update', 'host:delete');
    for (const name of host ? host.descendants('name') : addedServers(command)) {
      const fault = hostNameFault(name.value);
      if (fault) yield nameViolation(command, name, 'host', fault);
    }
  },
};
