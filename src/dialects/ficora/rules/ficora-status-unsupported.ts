import { atName, payloadOf, type Rule, type Violation } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { removalFixes } from '../fixes';

export const statusUnsupported: Rule = {
  code: 'rule/ficora-status-unsupported',
  title: 'Statuses cannot be changed',
  severity: 'error',
  refusesPresence: true,
  explanation:
    'Ficora lets a registrar set no status on a domain or a host, although an example in its manual does. The ' +
    'registry lock is the way to protect a domain.',
  *check(command): Iterable<Violation> {
    const update = payloadOf(command, 'domain:update', 'host:update');
    for (const status of ['add', 'rem'].flatMap((part) => update?.all(part, 'status') ?? [])) {
      yield atName(status, `Ficora does not let statuses be changed. Remove ${quote(status.name)}.`, {
        fixes: () => removalFixes(status),
      });
    }
  },
};
