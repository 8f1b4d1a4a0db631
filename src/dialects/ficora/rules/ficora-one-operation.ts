import { atName, type Rule, type Violation } from '../../../epp/rule';
import { listOf } from '../../../text/phrases';
import { updateOperations } from '../operations';
import { splitFixes } from '../split';

export const oneOperation: Rule = {
  code: 'rule/ficora-one-operation',
  title: 'An update carries one operation',
  severity: 'error',
  refusesPresence: true,
  explanation:
    'Ficora carries out one kind of change per domain update. By priority they are the registry lock, the ' +
    'transfer key, the order of a holder transfer key, contacts, name servers and DS records. That the rest is ' +
    'dropped without an error is inferred, and so is which element belongs to which kind. The quick fix makes one' +
    ' frame for each, and activates a lock last.',
  *check(command): Iterable<Violation> {
    const operations = updateOperations(command);
    const [winner, ...dropped] = operations;
    if (!winner || !dropped[0]) return;
    const rest = listOf(
      dropped.map(({ label }) => label),
      'and',
    );
    const message = `Ficora carries out one operation per update: here ${winner.label}, leaving out ${rest}. Send each in its own frame.`;
    yield atName(dropped[0].parts[0], message, { fixes: () => splitFixes(command, operations) });
  },
};
