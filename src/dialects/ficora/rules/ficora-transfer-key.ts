import { atValue, payloadOf, type Rule, type Violation } from '../../../epp/rule';
import { strongKeyFixes } from '../../../secrets/strong-key';
import type { Fix } from '../../../text/finding';
import { listOf } from '../../../text/phrases';
import { holdsVariable } from '../fixes';

const NEEDS = [
  [/^.{8,64}$/s, '8 to 64 characters'],
  [/[a-z]/, 'a lower-case letter'],
  [/[A-Z]/, 'an upper-case letter'],
  [/\d/, 'a digit'],
  [/[!"#$%'()*+,\-./:;=@[\\\]^_`{|}~]/, 'a special character such as `!`, `-` or `+`'],
] as const;

export const transferKey: Rule = {
  code: 'rule/ficora-transfer-key',
  title: 'A transfer key is strong',
  severity: 'error',
  explanation:
    'A transfer key has 8 to 64 characters, among them a lower-case letter, an upper-case letter, a digit and a ' +
    'special character. The registry demands this on create and update, so a weaker key in a transfer cannot be ' +
    'the right one. `&`, `<`, `>`, `?`, the backtick, spaces and non-ASCII letters are not on its list, and get a' +
    ' warning. A key that is being withdrawn is not checked.',
  *check(command): Iterable<Violation> {
    const payload = payloadOf(command, 'domain:create', 'domain:update', 'domain:transfer');
    const key = (payload?.local === 'update' ? payload.child('chg') : payload)?.child('authInfo', 'pw');
    if (!payload || !key || (payload.local === 'update' && key.value === '')) return;
    const isTransfer = payload.local === 'transfer';
    const fixes = (): Fix[] => (isTransfer || holdsVariable(key) ? [] : strongKeyFixes(key));
    const cure = isTransfer ? 'Ask the holder for the key that was set.' : 'Choose another key.';
    const lacking = NEEDS.filter(([pattern]) => !pattern.test(key.value)).map(([, need]) => need);
    if (lacking.length > 0)
      yield atValue(key, `A Ficora transfer key needs ${listOf(lacking, 'and')}. ${cure}`, { fixes });
    else if (!isTransfer && /[^!-~]|[&<>?`]/.test(key.value)) {
      yield atValue(key, `This key holds a character that is not on Ficora’s list, and may be refused. ${cure}`, {
        severity: 'warning',
        fixes,
      });
    }
  },
};
