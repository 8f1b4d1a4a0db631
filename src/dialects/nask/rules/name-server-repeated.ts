import { atValue, repeats, type Rule } from '../../../epp/rule';
import { removalFixes } from '../../../epp/rules/command-parts';
import { addedServers } from '../../../epp/rules/host-name-syntax';
import { quote } from '../../../text/phrases';

export const nameServerRepeated: Rule = {
  code: 'rule/nask-name-server-repeated',
  title: 'A name server is given once',
  severity: 'warning',
  explanation:
    'NASK refuses to assign a name server that a domain already has, with reason 9057. That it treats a name ' +
    'given twice in one command alike is inferred.',
  *check(command) {
    for (const server of repeats(addedServers(command), ({ value }) => value.toLowerCase())) {
      yield atValue(server, `${quote(server.value)} is given twice. Remove one.`, {
        fixes: () => removalFixes(server),
      });
    }
  },
};
