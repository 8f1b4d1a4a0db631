import { atValue, payloadOf, type Rule } from '../../../epp/rule';
import { strongKeyFixes } from '../../../secrets/strong-key';

export const authinfoLength: Rule = {
  code: 'rule/fred-authinfo-length',
  title: 'A new authInfo has at least 8 characters',
  severity: 'warning',
  explanation:
    'From release 2.48 on, the operator sets a least length for the authInfo in an update; the sample ' +
    'configuration says 8. An empty one is allowed, and clears the authInfo.',
  *check(command) {
    const authInfo = payloadOf(command, 'domain:update', 'contact:update', 'nsset:update', 'keyset:update')?.child(
      'chg',
      'authInfo',
    );
    if (!authInfo?.value || [...authInfo.text].length >= 8) return;
    yield atValue(
      authInfo,
      'Since release 2.48 FRED may refuse an authInfo of fewer than 8 characters. Use a longer one.',
      { fixes: () => strongKeyFixes(authInfo) },
    );
  },
};
