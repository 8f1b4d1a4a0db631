import { atName, atValue, payloadOf, type Rule, type Violation } from '../../../epp/rule';
import { quote } from '../../../text/phrases';

export const holderKey: Rule = {
  code: 'rule/ficora-holder-key',
  title: 'A change of holder comes with its key',
  severity: 'warning',
  explanation:
    'A change of holder carries `pwregistranttransfer`. It holds the key that the registry e-mailed to the ' +
    'holder, and may be empty if the identity code or register number and the type stay the same. The value `new`' +
    ' orders that key. That the element must be there even when empty is known from clients only.',
  *check(command): Iterable<Violation> {
    const change = payloadOf(command, 'domain:update')?.child('chg');
    const registrant = change?.child('registrant');
    const key = change?.child('authInfo', 'pwregistranttransfer');
    if (registrant && !key) {
      const name = quote(registrant.qualify('pwregistranttransfer'));
      yield atName(
        registrant,
        `A change of holder needs ${name} in ${quote(registrant.qualify('authInfo'))}. Add it, empty if the holder’s identity stays the same.`,
      );
    } else if (key && !registrant && key.value !== '' && key.value !== 'new') {
      yield atValue(
        key,
        `A holder transfer key does nothing without ${quote(key.qualify('registrant'))}. Name the new holder, or write \`new\` to order a key.`,
      );
    }
  },
};
