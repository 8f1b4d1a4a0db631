import { atName, payloadOf, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';

export const transferAuthInfo: Rule = {
  code: 'rule/ietf-transfer-auth-info',
  title: 'A transfer request carries authInfo',
  severity: 'warning',
  about: ['transfer'],
  explanation:
    'RFC 5731 and 5733 demand the object’s authInfo in a transfer request. It is a warning, since some registries, ' +
    'such as .dk, document transfers without one, and an extension may authorise a transfer instead.',
  *check(command) {
    const transfer = payloadOf(command, 'domain:transfer', 'contact:transfer');
    if (!transfer || command.verb.attributeValue('op') !== 'request' || transfer.child('authInfo')) return;
    yield atName(
      transfer,
      `A transfer request needs ${quote(transfer.qualify('authInfo'))}. Ask the holder for the key.`,
    );
  },
};
