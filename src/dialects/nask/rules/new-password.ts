import { atValue, type Rule } from '../../../epp/rule';
import { isCurrent } from '../generations';

export const newPassword: Rule = {
  code: 'rule/nask-new-password',
  title: 'A new password has 20 to 64 characters',
  severity: 'warning',
  explanation:
    'The schema takes six characters, but since about 2021 NASK wants at least twenty in `newPW`. This is known ' +
    'from a client library.',
  *check(command) {
    const password = isCurrent(command.dialect) && command.verb.local === 'login' && command.verb.child('newPW');
    if (password && [...password.text].length < 20)
      yield atValue(password, 'NASK wants a new password of 20 to 64 characters. Choose a longer one.');
  },
};
