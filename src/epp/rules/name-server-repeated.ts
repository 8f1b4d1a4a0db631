import { quote } from '../../text/phrases';
import { atValue, repeats, type Rule } from '../rule';
import { removalFixes } from './command-parts';
import { addedServers } from './host-name-syntax';

export const nameServerRepeated: Rule = {
  code: 'rule/name-server-repeated',
  title: 'A name server is given once',
  severity: 'warning',
  about: ['ns'],
  explanation: 'A registry refuses the repeat or counts it once, which may leave the domain with too few name servers.',
  *check(command) {
    for (const server of repeats(addedServers(command), ({ value }) => value.toLowerCase())) {
      yield atValue(server, `${quote(server.value)} is given twice. Remove one.`, {
        fixes: () => removalFixes(server.local === 'hostName' && server.parent ? server.parent : server),
      });
    }
  },
};
