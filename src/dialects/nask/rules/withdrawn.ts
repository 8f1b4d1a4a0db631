import { mappingOf } from '../../../epp/envelope';
import { atName, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';

const WITHDRAWALS = new Map([
  ['contact:transfer', 'in September 2013'],
  ['extdom:taste', 'by December 2015'],
  ['extdom:reason', 'in May 2018'],
  ['domain:contact', 'in May 2018'],
  ['extcon:consentForPublishing', 'with Registry 6.2.1'],
  ['extdom:book', 'in January 2020'],
]);

export const withdrawn: Rule = {
  code: 'rule/nask-withdrawn',
  title: 'A 2.0 command uses nothing that 2.0 later withdrew',
  severity: 'warning',
  refusesPresence: true,
  explanation:
    'NASK changed 2.0 for seven years under one namespace. Contact transfers went in 2013, tasting by 2015, and ' +
    '`extdom:reason` and `domain:contact` in 2018. `consentForPublishing` was ignored from Registry 6.1 and later' +
    ' removed, and `book` went in January 2020. Whether a server takes them depends on its version.',
  *check(command) {
    if (command.dialect.id !== 'nask-2.0') return;
    for (const element of command.root.descendants()) {
      const isTastedState = element.local === 'state' && element.value.includes('TASTED');
      const when = WITHDRAWALS.get(isTastedState ? 'extdom:taste' : `${mappingOf(element.namespace)}:${element.local}`);
      if (!when) continue;
      const cost =
        element.local === 'book' || element.local === 'taste' ? ' Without it, this is a paid registration.' : '';
      yield atName(
        element,
        `NASK withdrew ${quote(isTastedState ? element.value : element.name)} ${when}, so only an older server takes it.${cost}`,
      );
    }
  },
};
