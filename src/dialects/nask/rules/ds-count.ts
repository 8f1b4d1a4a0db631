import { atName, type Rule } from '../../../epp/rule';
import { secDnsElements } from '../../../epp/rules/command-parts';

export const dsCount: Rule = {
  code: 'rule/nask-ds-count',
  title: 'A domain has at most 6 DS records',
  severity: 'warning',
  explanation: 'NASK keeps up to six DS records for a domain. The limit comes from a registrar’s notes.',
  *check(command) {
    const seventh = secDnsElements(command, 'dsData').filter(({ parent }) => parent?.local !== 'rem')[6];
    if (seventh) yield atName(seventh, 'NASK takes at most 6 DS records for a domain. Remove the rest.');
  },
};
