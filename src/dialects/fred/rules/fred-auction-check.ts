import { atName, extensionOf, payloadOf, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { removingExtension } from './parts';

export const auctionCheck: Rule = {
  code: 'rule/fred-auction-check',
  title: 'The auction extension goes with a domain check',
  severity: 'error',
  explanation:
    '`auction:check` asks whether a contact has won the auction of a name, and belongs to `domain:check`. That ' +
    'any other command refuses or ignores it is inferred.',
  *check(command) {
    const extension = extensionOf(command, 'auction:check');
    if (!extension || payloadOf(command, 'domain:check')) return;
    const message = `${quote(extension.name)} goes with \`domain:check\`, not with ${quote((command.payload ?? command.verb).name)}. Remove it.`;
    yield atName(extension, message, { fixes: removingExtension(extension) });
  },
};
