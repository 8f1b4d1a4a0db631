import { atName, payloadOf, type Rule, type Violation } from '../../../epp/rule';
import { removalFixes } from '../fixes';

export const hostRename: Rule = {
  code: 'rule/ficora-host-rename',
  title: 'A host cannot be renamed',
  severity: 'error',
  refusesPresence: true,
  explanation:
    'Ficora does not support `host:chg`. Create a host with the new name, move the domains to it, and delete the ' +
    'old one.',
  *check(command): Iterable<Violation> {
    const change = payloadOf(command, 'host:update')?.child('chg');
    if (!change?.child('name')) return;
    yield atName(change, 'Ficora cannot rename a host. Create a new one, and move the domains to it.', {
      fixes: () => removalFixes(change),
    });
  },
};
