import { atName, type Rule, type Violation } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { contactOf, filled, PERSON, type ContactFields } from '../contact';
import { removalFixes } from '../fixes';

export const contactFieldsForType: Rule = {
  code: 'rule/ficora-contact-fields-for-type',
  title: 'A contact has no fields of another type',
  severity: 'warning',
  refusesPresence: true,
  explanation:
    'A person has `firstname`, `lastname` and either `identity` or `birthDate`. An organisation has `org`, ' +
    '`registernumber` and, for a department or contact person, `name`. The registry probably ignores the others.',
  *check(command): Iterable<Violation> {
    const contact = contactOf(command);
    if (!contact?.type) return;
    const [who, fields] = misfitsOf(contact);
    for (const field of fields.flatMap((local) => filled(contact.postalInfo, local) ?? [])) {
      yield atName(field, `${quote(field.name)} is not a field of ${who}. Remove it, or change the type.`, {
        fixes: () => removalFixes(field),
      });
    }
  },
};

function misfitsOf({ type, isFinnish }: ContactFields): [who: string, fields: string[]] {
  if (type !== PERSON) return ['an organisation', ['firstname', 'lastname', 'birthDate', 'identity']];
  const fields = ['name', 'org', 'registernumber'];
  if (isFinnish === undefined) return ['a person', fields];
  return isFinnish ? ['a Finnish person', [...fields, 'birthDate']] : ['a foreign person', [...fields, 'identity']];
}
