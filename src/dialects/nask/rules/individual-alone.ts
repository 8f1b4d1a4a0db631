import { atName, payloadOf, extensionOf, type Rule } from '../../../epp/rule';
import { removalFixes } from '../../../epp/rules/command-parts';
import { quote } from '../../../text/phrases';

export const individualAlone: Rule = {
  code: 'rule/nask-individual-alone',
  title: '`individual` changes in an update of its own',
  severity: 'warning',
  explanation:
    'NASK does not let `extcon:individual` change together with other contact data. Repeating its present value ' +
    'may pass. This is known from a client library, not from NASK.',
  *check(command) {
    const individual = extensionOf(command, 'extcon:update')?.child('individual');
    if (!individual || !payloadOf(command, 'contact:update')?.child('chg')?.children.length) return;
    yield atName(
      individual,
      `${quote(individual.name)} may not change along with other data. If it changes, send it in an update of its own.`,
      { fixes: () => removalFixes(individual) },
    );
  },
};
