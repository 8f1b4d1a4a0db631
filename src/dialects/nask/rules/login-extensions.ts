import { mappingOf } from '../../../epp/envelope';
import { atName, atValue, type Rule } from '../../../epp/rule';
import { replacing } from '../../../text/finding';
import { quote, listOf } from '../../../text/phrases';
import { isCurrent } from '../generations';

export const loginExtensions: Rule = {
  code: 'rule/nask-login-extensions',
  title: 'A login lists the extensions that the session will use',
  severity: 'warning',
  explanation:
    'NASK refuses a command whose extension the login did not list. Reports need no listing. A login that leaves ' +
    'out `extcon`, `extdom` or `secDNS` is fine if the session does not use it, so this is only a hint, unless ' +
    'the login names another generation’s namespace.',
  *check(command) {
    const { verb, dialect } = command;
    const services = verb.local === 'login' && verb.child('svcs');
    if (!services) return;
    const uris = [...services.all('objURI'), ...services.all('svcExtension', 'extURI')];
    for (const uri of uris) {
      const mapping = mappingOf(uri.value);
      const own = Object.hasOwn(dialect.namespaces, mapping) ? dialect.namespaces[mapping] : undefined;
      if (own && own !== uri.value)
        yield atValue(uri, `${dialect.registry} knows this service as ${quote(own)}.`, {
          fixes: () => [replacing(uri.valueSpan, own, `Change to ${quote(own)}`)],
        });
    }
    const list = services.child('svcExtension');
    if (!list || !isCurrent(dialect) || uris.some(({ unresolved }) => unresolved)) return;
    const missing = dialect.session.loginExtensions.filter(
      (name) => !uris.some(({ value }) => mappingOf(value) === name),
    );
    if (missing.length > 0)
      yield atName(
        list,
        `NASK will refuse commands that use ${listOf(missing.map(quote), 'or')}. List what the session needs.`,
        { severity: 'hint' },
      );
  },
};
