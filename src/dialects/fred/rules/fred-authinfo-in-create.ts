import { atName, payloadOf, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { removing } from './parts';

export const authinfoInCreate: Rule = {
  code: 'rule/fred-authinfo-in-create',
  title: 'A create sets no authInfo',
  severity: 'warning',
  refusesPresence: true,
  explanation:
    'FRED 2.47 discards the authInfo of a create, and from 2.48 on refuses one that is not empty. Older servers ' +
    'store it, and nothing tells a client which version it talks to. Set it with an update when a transfer is ' +
    'due.',
  *check(command) {
    const authInfo = payloadOf(command, 'domain:create', 'contact:create', 'nsset:create', 'keyset:create')?.child(
      'authInfo',
    );
    if (!authInfo?.value || authInfo.unresolved) return;
    yield atName(
      authInfo,
      `Since release 2.48 FRED refuses a create with ${quote(authInfo.name)}. Remove it, and set it with an update when it is needed.`,
      { fixes: removing(authInfo) },
    );
  },
};
