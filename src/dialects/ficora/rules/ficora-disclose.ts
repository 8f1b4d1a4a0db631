import { atAttribute, atName, type Rule, type Violation } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { contactOf, PERSON } from '../contact';
import { removalFixes } from '../fixes';

export const disclose: Rule = {
  code: 'rule/ficora-disclose',
  title: 'Only an organisation’s e-mail address can be disclosed',
  severity: 'error',
  refusesPresence: true,
  explanation:
    '`disclose` can set only `email`. The manual rules out `voice`. It rules out `addr` too, which a client in ' +
    'production sends, and does not mention `name`, `org` or `fax`: these are warnings. A person’s data is never public: the flag is accepted, and stored as 0.',
  *check(command): Iterable<Violation> {
    const contact = contactOf(command);
    const disclose = contact?.details.child('disclose');
    if (!disclose) return;
    for (const item of disclose.children.filter(({ local }) => local !== 'email' && local !== 'address')) {
      yield atName(
        item,
        `Ficora can set disclosure only for ${quote(item.qualify('email'))}. Remove ${quote(item.name)}.`,
        {
          severity: item.local === 'voice' ? 'error' : 'warning',
          fixes: () => removalFixes(item),
        },
      );
    }
    if (contact?.type === PERSON && /^(?:1|true)$/.test(disclose.attributeValue('flag') ?? '')) {
      yield atAttribute(disclose, 'flag', `Ficora never discloses a person’s data. Remove ${quote(disclose.name)}.`, {
        severity: 'warning',
        fixes: () => removalFixes(disclose),
      });
    }
  },
};
