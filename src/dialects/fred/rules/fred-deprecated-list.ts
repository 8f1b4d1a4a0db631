import { atName, payloadOf, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';

export const deprecatedList: Rule = {
  code: 'rule/fred-deprecated-list',
  title: 'Objects are listed with FRED’s own commands',
  severity: 'warning',
  explanation:
    'A `list` inside `info` is deprecated, and a server may have dropped it. Prepare the list with ' +
    '`fred:listDomains` or one of its kin, then repeat `fred:getResults` until nothing is left.',
  *check(command) {
    const list = payloadOf(command, 'domain:list', 'contact:list', 'nsset:list', 'keyset:list');
    if (!list) return;
    const successor = `fred:list${command.object?.replace(/^./, (initial) => initial.toUpperCase())}s`;
    yield atName(list, `${quote(list.name)} is deprecated. Send ${quote(successor)}, then \`fred:getResults\`.`);
  },
};
