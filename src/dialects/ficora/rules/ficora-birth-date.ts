import { atValue, type Rule, type Violation } from '../../../epp/rule';
import { contactOf, filled } from '../contact';

export const birthDate: Rule = {
  code: 'rule/ficora-birth-date',
  title: 'A date of birth is in the past',
  severity: 'warning',
  explanation: 'The registry validates a foreign person’s `birthDate`. That it refuses one in the future is inferred.',
  *check(command): Iterable<Violation> {
    const date = filled(contactOf(command)?.postalInfo, 'birthDate');
    if (date && Date.parse(date.value.slice(0, 10)) > command.now.getTime())
      yield atValue(date, 'This date of birth is in the future. Check the year.');
  },
};
