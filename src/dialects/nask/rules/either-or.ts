import { atName, extensionOf, payloadOf, type Rule } from '../../../epp/rule';
import { removalFixes } from '../../../epp/rules/command-parts';
import { quote } from '../../../text/phrases';

export const eitherOr: Rule = {
  code: 'rule/nask-either-or',
  title: 'A create or a renewal asks for one thing',
  severity: 'warning',
  explanation:
    'A name is reserved or tasted, and a renewal goes by a period, to a date, or out of a blockade. The schemas let ' +
    'these be combined. That NASK refuses the combination is inferred.',
  *check(command) {
    const [create, renew] = [extensionOf(command, 'extdom:create'), extensionOf(command, 'extdom:renew')];
    const pairs = [
      [create?.child('book'), create?.child('taste')],
      [payloadOf(command, 'domain:renew')?.child('period') ?? renew?.child('reactivate'), renew?.child('renewToDate')],
    ];
    for (const [one, other] of pairs) {
      if (one && other)
        yield atName(other, `Give ${quote(one.name)} or ${quote(other.name)}, not both.`, {
          fixes: () => [one, other].flatMap((either) => removalFixes(either)),
        });
    }
  },
};
