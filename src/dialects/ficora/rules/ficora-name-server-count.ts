import { atName, payloadOf, type Rule, type Violation } from '../../../epp/rule';

export const nameServerCount: Rule = {
  code: 'rule/ficora-name-server-count',
  title: 'A delegated domain has 2 to 10 name servers',
  severity: 'warning',
  explanation:
    'A domain may have no name servers at all. Registrars’ guides ask for at least two when it has any, and allow' +
    ' at most ten. The registry’s manual states neither limit.',
  *check(command): Iterable<Violation> {
    const payload = payloadOf(command, 'domain:create', 'domain:transfer', 'domain:update');
    const isUpdate = payload?.local === 'update';
    const list = isUpdate ? payload.child('add', 'ns') : payload?.child('ns');
    if (!payload || !list) return;
    const count = list.children.length + payload.all('hostAttr').length;
    if (count > 10)
      yield atName(list, `A .fi domain has at most 10 name servers, and here are ${count}. Remove ${count - 10}.`);
    if (count === 1 && !isUpdate)
      yield atName(list, 'A delegated .fi domain should have at least 2 name servers. Add another.');
  },
};
