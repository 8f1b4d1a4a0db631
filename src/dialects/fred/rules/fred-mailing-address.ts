import { atName, extensionOf, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { removing } from './parts';

export const mailingAddress: Rule = {
  code: 'rule/fred-mailing-address',
  title: 'An update sets the mailing address or removes it, not both',
  severity: 'error',
  refusesPresence: true,
  explanation:
    'If an `extra-addr:update` has both `set` and `rem`, FRED removes the mailing address and drops the new one ' +
    'without notice. `set` alone replaces the old address.',
  *check(command) {
    const update = extensionOf(command, 'extra-addr:update');
    const [set, rem] = [update?.child('set'), update?.child('rem')];
    if (!set || !rem) return;
    yield atName(
      rem,
      `${quote(rem.name)} wins over ${quote(set.name)}, so the new mailing address would be dropped. Keep one of them.`,
      { fixes: removing(rem) },
    );
  },
};
