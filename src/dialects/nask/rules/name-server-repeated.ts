import { quote } from '../../../xml/phrases';
import { atValue, repeats, type Rule } from '../../rule';
import { addedServers } from '../../rules/host-names';
import { removalFixes } from '../../rules/shared';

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
