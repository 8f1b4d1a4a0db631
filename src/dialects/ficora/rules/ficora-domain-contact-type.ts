import { atAttribute, payloadOf, type Rule, type Violation } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { removalFixes } from '../fixes';

export const domainContactType: Rule = {
  code: 'rule/ficora-domain-contact-type',
  title: 'A domain’s further contacts are technical',
  severity: 'warning',
  explanation:
    'Ficora has had no administrative contacts since 2018: `admin` is accepted, and never shown. What `billing` ' +
    'does is not known. Use `tech`.',
  *check(command): Iterable<Violation> {
    const payload = payloadOf(command, 'domain:create', 'domain:update');
    for (const contact of (payload?.local === 'update' ? payload.child('add') : payload)?.all('contact') ?? []) {
      const type = contact.attributeValue('type');
      if (type !== 'admin' && type !== 'billing') continue;
      yield atAttribute(
        contact,
        'type',
        `Ficora is not known to keep ${quote(type)} contacts. Use \`tech\`, or remove the contact.`,
        { fixes: () => removalFixes(contact) },
      );
    }
  },
};
