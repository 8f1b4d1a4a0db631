import { quote } from '../../text/phrases';
import { replacingContent } from '../../xml/edits';
import { atValue, type Rule } from '../rule';
import { secDnsElements } from './command-parts';

export const keyProtocol: Rule = {
  code: 'rule/key-protocol',
  title: 'A DNSSEC key has protocol 3',
  severity: 'warning',
  about: ['protocol'],
  explanation:
    'RFC 4034 fixes the protocol field of a DNSKEY at 3, and resolvers treat any other key as invalid. Whether a ' +
    'registry checks it is up to its operator.',
  *check(command) {
    for (const protocol of secDnsElements(command, 'protocol')) {
      if (Number(protocol.value) === 3 || protocol.parent?.parent?.local === 'rem') continue;
      yield atValue(protocol, `${quote(protocol.name)} is always 3 in a DNSSEC key.`, {
        fixes: () => [{ title: 'Set the protocol to 3', edits: [replacingContent(protocol, '3')] }],
      });
    }
  },
};
