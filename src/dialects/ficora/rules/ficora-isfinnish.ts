import { atName, type Rule, type Violation } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { contactOf, HOLDER } from '../contact';
import { additionFixes } from '../fixes';

export const isfinnish: Rule = {
  code: 'rule/ficora-isfinnish',
  title: 'A holder says whether it is Finnish',
  severity: 'warning',
  explanation:
    '`isfinnish` decides which identifier a holder needs, and how it is checked. The manual does not call it ' +
    'mandatory, but clients have had to add it.',
  *check(command): Iterable<Violation> {
    const contact = contactOf(command);
    const postalInfo = contact?.postalInfo;
    if (!postalInfo || postalInfo.child('isfinnish') || (contact.details.child('role') && contact.role !== HOLDER))
      return;
    yield atName(
      postalInfo,
      `Ficora checks a holder by ${quote(postalInfo.qualify('isfinnish'))}. Add it: 1 for Finnish, 0 for foreign.`,
      {
        fixes: () => ['1', '0'].flatMap((value) => additionFixes(postalInfo, 'isfinnish', value)),
      },
    );
  },
};
