import { atName, type Rule } from '../../../epp/rule';
import { addedServers } from '../../../epp/rules/host-name-syntax';

export const nameServerCount: Rule = {
  code: 'rule/nask-name-server-count',
  title: 'A domain has no name servers, or 2 to 9',
  severity: 'warning',
  explanation:
    'NASK refuses a single name server with reason 9012. With none, the domain is registered but inactive. The ' +
    'upper limit of nine comes from registrars’ pages.',
  *check(command) {
    const servers = addedServers(command);
    const [first, tenth] = [servers[0], servers[9]];
    if (tenth) yield atName(tenth, `NASK takes at most 9 name servers. Remove ${servers.length - 9}.`);
    else if (first && servers.length === 1 && command.verb.local === 'create')
      yield atName(
        first,
        'NASK wants at least 2 name servers. Add another, or give none and leave the domain inactive.',
      );
  },
};
