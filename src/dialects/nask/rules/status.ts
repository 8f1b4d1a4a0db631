import { atAttribute, type Rule } from '../../../epp/rule';
import { removalFixes, changedStatuses } from '../../../epp/rules/command-parts';
import type { Fix } from '../../../text/finding';
import { quote } from '../../../text/phrases';

export const status: Rule = {
  code: 'rule/nask-status',
  title: 'A status is one that a registrar may set',
  severity: 'error',
  explanation:
    'A registrar sets only the statuses that start with `client`. NASK has also disabled ' +
    '`clientTransferProhibited` for domains, whose transfers the registrant confirms.',
  *check(command) {
    for (const status of changedStatuses(command)) {
      const value = status.attributeValue('s') ?? '';
      const fixes = (): Fix[] => removalFixes(status);
      if (value === 'clientTransferProhibited' && command.object === 'domain') {
        yield atAttribute(
          status,
          's',
          `NASK does not allow ${quote(value)} on a domain. Remove it: the registrant confirms each transfer.`,
          { fixes },
        );
      } else if (value && !value.startsWith('client')) {
        yield atAttribute(
          status,
          's',
          `Only NASK sets and removes ${quote(value)}. A registrar’s statuses start with \`client\`.`,
          { fixes },
        );
      }
    }
  },
};
