import { atName, atValue, type Rule, type Violation } from '../../../epp/rule';
import { listOf, quote } from '../../../text/phrases';
import { removalFixes } from '../fixes';

const ONLY_IN_THE_GREETING = ['urn:ietf:params:xml:ns:nsset-1.2', 'urn:ietf:params:xml:ns:keyset-1.3'];

export const loginServices: Rule = {
  code: 'rule/ficora-login-services',
  title: 'A login lists Ficora’s services',
  severity: 'warning',
  explanation:
    'A login should list the domain, host and contact objects, with the secDNS and domain-ext extensions. One ' +
    'without `svcs` has been reported to hang or fail, though the cause is not certain. What the registry does ' +
    'with a service that it does not have is not documented.',
  *check(command): Iterable<Violation> {
    const { verb, dialect } = command;
    if (verb.local !== 'login') return;
    const services = verb.child('svcs');
    if (!services) {
      yield atName(
        verb,
        `A login without ${quote(verb.qualify('svcs'))} has been reported to fail. List domain, host and contact in it.`,
      );
      return;
    }
    const known = new Set([...Object.values(dialect.namespaces), ...ONLY_IN_THE_GREETING]);
    const uris = [...services.all('objURI'), ...services.all('svcExtension', 'extURI')];
    const unknown = uris.filter(({ value }) => !known.has(value));
    for (const uri of unknown) {
      yield atValue(uri, `Ficora has no service ${quote(uri.value)}. Correct or remove it.`, {
        fixes: () => removalFixes(uri),
      });
    }
    const missing = ['domain', 'host', 'contact']
      .map((object) => dialect.namespaces[object] ?? '')
      .filter((namespace) => !uris.some(({ value }) => value === namespace));
    if (unknown.length > 0 || missing.length === 0) return;
    yield atName(
      services,
      `Ficora’s manual also lists ${listOf(missing.map(quote), 'and')}. Add what the session will use.`,
      { severity: 'info' },
    );
  },
};
