import { atAttribute, atName, extensionOf, payloadOf, type Rule, type Violation } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import type { XmlElement } from '../../../xml/element';
import { contactOf, filled } from '../contact';
import { removalFixes } from '../fixes';

export const ignored: Rule = {
  code: 'rule/ficora-ignored',
  title: 'Nothing is sent that Ficora ignores',
  severity: 'warning',
  refusesPresence: true,
  explanation:
    'The registry accepts a fax number, `maxSigLife` and `urgent`, and does nothing with them. A contact’s ' +
    '`authInfo` is not supported, though clients send it. What `role` does in a contact update, or `contact` in a' +
    ' domain’s `chg`, is not known. The registry makes a new contact’s id itself; that it ignores a given one is ' +
    'inferred.',
  *check(command): Iterable<Violation> {
    const contact = contactOf(command);
    const security = extensionOf(command, 'secDNS:create') ?? extensionOf(command, 'secDNS:update');
    const authInfo = (contact?.details ?? payloadOf(command, 'contact:info'))?.child('authInfo');
    yield* needless(authInfo, 'Ficora’s contacts have no password.');
    yield* needless(filled(contact?.details, 'fax'), 'Ficora does not store fax numbers.');
    if (contact?.isCreate)
      yield* needless(
        filled(contact.details, 'id'),
        'Ficora makes the id itself, and returns it in the answer.',
        'info',
      );
    else yield* needless(contact?.details.child('role'), 'A contact’s role is not known to be changeable.');
    for (const change of payloadOf(command, 'domain:update')?.all('chg', 'contact') ?? []) {
      yield atName(
        change,
        `Ficora may overlook ${quote(change.name)} here. Use ${quote(change.qualify('add'))} and ${quote(change.qualify('rem'))}.`,
      );
    }
    for (const life of security?.descendants('maxSigLife') ?? [])
      yield* needless(life, 'Ficora does not store a signature lifetime.');
    if (security && /^(?:1|true)$/.test(security.attributeValue('urgent') ?? '')) {
      yield atAttribute(security, 'urgent', '`urgent` has no effect at Ficora. Remove it.');
    }
  },
};

function* needless(element: XmlElement | undefined, reason: string, severity?: 'info'): Iterable<Violation> {
  if (element)
    yield atName(element, `${reason} Remove ${quote(element.name)}.`, { severity, fixes: () => removalFixes(element) });
}
