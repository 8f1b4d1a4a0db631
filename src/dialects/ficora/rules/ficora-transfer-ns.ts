import { atName, payloadOf, type Rule, type Violation } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { removalFixes } from '../fixes';

export const transferNameServers: Rule = {
  code: 'rule/ficora-transfer-ns',
  title: 'Name servers in a transfer turn DNSSEC off',
  severity: 'warning',
  explanation:
    'A transfer that names name servers replaces the domain’s own, and removes its DS records without a word. ' +
    'Only the registry knows whether it has any, so this is a warning.',
  *check(command): Iterable<Violation> {
    const ns = payloadOf(command, 'domain:transfer')?.child('ns');
    if (!ns?.children[0]) return;
    const message = `With ${quote(ns.name)}, the transfer also removes the domain’s DS records. Add new ones afterwards, or change the name servers in an update.`;
    yield atName(ns, message, { fixes: () => removalFixes(ns) });
  },
};
