import { atName, payloadOf, type Rule } from '../../../epp/rule';
import { removalFixes } from '../../../epp/rules/command-parts';

export const hostRename: Rule = {
  code: 'rule/nask-host-rename',
  title: 'A host is not renamed',
  severity: 'error',
  refusesPresence: true,
  explanation:
    'NASK refuses a host update that holds `host:chg`. Create a host with the new name, move the domains to it, ' +
    'and delete the old one.',
  *check(command) {
    const change = payloadOf(command, 'host:update')?.child('chg');
    if (change)
      yield atName(
        change,
        'NASK does not rename hosts. Create the new host, move the domains to it, and delete this one.',
        { fixes: () => removalFixes(change) },
      );
  },
};
