import { atValue, type Rule, type Violation } from '../../../epp/rule';
import { contactOf, HOLDER, PERSON } from '../contact';

export const personRole: Rule = {
  code: 'rule/ficora-person-role',
  title: 'A person can only be a holder',
  severity: 'error',
  explanation:
    'A reseller (role 3) or a technical contact (role 4) must be an organisation. A private person (type 0) can ' +
    'only be a holder (role 5).',
  *check(command): Iterable<Violation> {
    const contact = contactOf(command);
    const type = contact?.details.child('type');
    if (!type || contact?.type !== PERSON || !contact.role || contact.role === HOLDER) return;
    yield atValue(
      type,
      `A person (type 0) cannot have role ${contact.role}. Give an organisation’s type, 1 to 7, or role 5, holder.`,
    );
  },
};
