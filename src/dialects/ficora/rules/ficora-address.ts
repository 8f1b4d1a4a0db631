import { atName, atValue, type Rule, type Violation } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import type { XmlElement } from '../../../xml/element';
import { contactOf } from '../contact';
import { additionFixes, removalFixes } from '../fixes';

const MOST = { street: 3, city: 1, sp: 1, pc: 1, cc: 1 };

export const address: Rule = {
  code: 'rule/ficora-address',
  title: 'An address is complete',
  severity: 'error',
  explanation:
    'An address has one to three `street` lines, one each of `city`, `pc` and `cc`, and at most one `sp`. An ' +
    'update gives the whole address too. An empty further street line is a warning, since it is probably ignored.',
  *check(command): Iterable<Violation> {
    const address = contactOf(command)?.postalInfo?.child('addr');
    if (!address) return;
    for (const [part, most] of Object.entries(MOST)) {
      const name = quote(address.qualify(part));
      const found = address.all(part);
      if (found.length === 0 && part !== 'sp')
        yield atName(address, `An address needs ${name}. Add it.`, { fixes: () => additionFixes(address, part) });
      const extra = found[most];
      if (extra)
        yield atName(extra, `An address has at most ${most} ${name}. Remove the rest.`, {
          fixes: () => removalFixes(extra),
        });
    }
    yield* emptyStreets(address.all('street').slice(0, MOST.street));
  },
};

function* emptyStreets(streets: readonly XmlElement[]): Iterable<Violation> {
  const empty = streets.filter(({ value, unresolved }) => value === '' && !unresolved);
  if (empty[0] && empty.length === streets.length) yield atValue(empty[0], 'An address needs a street. Fill it in.');
  else
    for (const line of empty) {
      yield atValue(line, 'Ficora may refuse an empty street line. Remove it.', {
        severity: 'warning',
        fixes: () => removalFixes(line),
      });
    }
}
