import { atName, payloadOf, type Rule } from '../../../epp/rule';
import { isEmptyUpdate } from '../../../epp/rules/command-parts';
import { quote, listOf } from '../../../text/phrases';

export const emptyUpdate: Rule = {
  code: 'rule/nask-empty-update',
  title: 'An update changes something',
  severity: 'error',
  explanation:
    'NASK refuses an update with nothing in it: reason 9039 for a domain, 8006 for a contact. A future’s `chg` ' +
    'needs a registrant or an authInfo. A change in an extension counts. The same is inferred for hosts, where ' +
    'this is a warning.',
  *check(command) {
    const update = payloadOf(command, 'domain:update', 'contact:update', 'host:update', 'future:update');
    if (!update || !isEmptyUpdate(update) || command.extensions.some(({ children }) => children.length > 0)) return;
    const parts = { future: ['chg'], host: ['add', 'rem'] }[command.object ?? ''] ?? ['add', 'rem', 'chg'];
    const places = listOf(
      parts.map((local) => quote(update.qualify(local))),
      'or',
    );
    yield atName(update, `This update changes nothing, which NASK refuses. Put a change in ${places}.`, {
      severity: command.object === 'host' ? 'warning' : 'error',
    });
  },
};
