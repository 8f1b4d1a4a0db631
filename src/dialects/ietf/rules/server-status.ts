import { atAttribute, type Rule } from '../../../epp/rule';
import { removalFixes, changedStatuses } from '../../../epp/rules/command-parts';
import { quote } from '../../../text/phrases';

export const serverStatus: Rule = {
  code: 'rule/ietf-server-status',
  title: 'A client sets only client statuses',
  severity: 'error',
  about: ['status'],
  explanation:
    'A registrar may add and remove only the statuses that start with `client`. All others are set by the ' +
    'registry.',
  *check(command) {
    for (const status of changedStatuses(command)) {
      const value = status.attributeValue('s');
      if (value && !value.startsWith('client'))
        yield atAttribute(
          status,
          's',
          `Only the registry sets and removes ${quote(value)}. A registrar’s statuses start with \`client\`.`,
          { fixes: () => removalFixes(status) },
        );
    }
  },
};
