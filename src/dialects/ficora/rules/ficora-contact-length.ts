import { atValue, type Rule, type Violation } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { contactOf, PERSON } from '../contact';
import { removalFixes } from '../fixes';

export const contactLength: Rule = {
  code: 'rule/ficora-contact-length',
  title: 'Names and address lines have at least two characters',
  severity: 'error',
  explanation:
    '`org`, `street` and `sp` have at least two characters. An empty `sp` clears it, and an empty further street ' +
    'line is probably ignored. An empty `org` has made updates fail since 2021, also for a person.',
  *check(command): Iterable<Violation> {
    const contact = contactOf(command);
    if (!contact?.postalInfo) return;
    const { postalInfo, isCreate, type } = contact;
    for (const field of [
      ...postalInfo.all('org'),
      ...postalInfo.all('addr', 'street'),
      ...postalInfo.all('addr', 'sp'),
    ]) {
      if (field.value.length === 1)
        yield atValue(field, `${quote(field.name)} needs at least 2 characters. Write it out.`);
    }
    const org = postalInfo.child('org');
    if (org?.value === '' && !isCreate && type === PERSON) {
      yield atValue(org, `An empty ${quote(org.name)} makes an update fail. Remove it.`, {
        fixes: () => removalFixes(org),
      });
    }
  },
};
