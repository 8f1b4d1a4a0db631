import { atName, payloadOf, extensionOf, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';

export const registrant: Rule = {
  code: 'rule/nask-registrant',
  title: 'A new domain has a registrant',
  severity: 'warning',
  explanation:
    'A registration needs `domain:registrant`. It may be left out only when the create makes or completes a ' +
    'reservation, where it is given once.',
  *check(command) {
    const create = payloadOf(command, 'domain:create');
    if (!create || create.child('registrant') || extensionOf(command, 'extdom:create')?.child('book')) return;
    yield atName(
      create,
      `Add ${quote(create.qualify('registrant'))}, unless this completes a reservation that has one.`,
    );
  },
};
