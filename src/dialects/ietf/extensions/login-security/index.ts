import type { Extension } from '../../../../epp/extension';
import { describeEvent, LOGIN_SECURITY, PLACEHOLDER } from '../../../../epp/login-security';
import { atName, extensionOf, type Rule } from '../../../../epp/rule';
import { quote } from '../../../../text/phrases';

const unusedPassword: Rule = {
  code: 'rule/login-security-unused',
  title: 'A password in the extension needs [LOGIN-SECURITY] in the login',
  severity: 'error',
  explanation:
    'Under RFC 8807 the registry reads `pw` or `newPW` from the extension only if the login’s own element of that ' +
    'name holds `[LOGIN-SECURITY]`. Otherwise it refuses the login, or does not use the password that you meant.',
  *check(command) {
    if (command.verb.local !== 'login') return;
    for (const local of ['pw', 'newPW']) {
      const [own, extended] = [command.verb.child(local), extensionOf(command, 'loginSec:loginSec')?.child(local)];
      if (extended && !own?.unresolved && own?.value !== PLACEHOLDER)
        yield atName(
          extended,
          `${quote(extended.name)} counts only if the login’s own ${quote(command.verb.qualify(local))} is ${quote(PLACEHOLDER)}. Write that there.`,
        );
    }
  },
};

/** RFC 8807. */
export const loginSecurity: Extension = {
  id: 'login-security',
  prefix: 'loginSec',
  namespace: LOGIN_SECURITY,
  goesWith: { loginSec: ['login'] },
  rules: [unusedPassword],
  readers: {
    'loginSec:loginSecData': (data) => ({
      summary: data.all('event').slice(0, 3).map(describeEvent).join(' '),
      title: 'Login security',
      isAside: true,
    }),
  },
};
