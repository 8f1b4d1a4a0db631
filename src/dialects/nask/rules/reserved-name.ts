import { atValue, payloadOf, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';

export const reservedName: Rule = {
  code: 'rule/nask-reserved-name',
  title: 'A name is not reserved for a service',
  severity: 'warning',
  explanation:
    'NASK has kept names such as `www` and `ftp` from registration. The list comes from an older page of its own,' +
    ' and may have changed.',
  *check(command) {
    const name = payloadOf(command, 'domain:create')?.child('name');
    if (name && /^(?:ldap|mailto|news|sip|tel|www|ftp|https?)\.pl$/i.test(name.value))
      yield atValue(name, `${quote(name.value)} is reserved for a service. Choose another name.`);
  },
};
