import { passwordIn, PLACEHOLDER } from '../login-security';
import { atValue, type Rule } from '../rule';

export const loginPlaceholder: Rule = {
  code: 'rule/login-placeholder',
  title: '[LOGIN-SECURITY] needs the password in the extension',
  severity: 'error',
  about: ['login'],
  explanation:
    'Under RFC 8807, `[LOGIN-SECURITY]` in `pw` or `newPW` says that the password is in the `loginSec` extension. ' +
    'Alone it is a wrong password, and a wasted attempt at an account that may lock.',
  *check({ verb }) {
    for (const local of verb.local === 'login' ? (['pw', 'newPW'] as const) : []) {
      const element = verb.child(local);
      if (element?.value === PLACEHOLDER && !passwordIn(verb, local))
        yield atValue(
          element,
          `This stands for a password in the Login Security extension, which has no \`${local}\`. Add it there, or write the password here.`,
        );
    }
  },
};
