import { atName, extensionOf, type Rule } from '../../../epp/rule';
import { removalFixes } from '../../../epp/rules/command-parts';
import { quote } from '../../../text/phrases';
import { isCurrent } from '../generations';

export const book: Rule = {
  code: 'rule/nask-book',
  title: 'Names can no longer be reserved',
  severity: 'error',
  refusesPresence: true,
  explanation:
    'NASK withdrew `extdom:book` on 8 January 2020, though the 2.1 schema still has it. Without it, the command ' +
    'is a paid registration.',
  *check(command) {
    const book = isCurrent(command.dialect) && extensionOf(command, 'extdom:create')?.child('book');
    if (!book) return;
    yield atName(book, `NASK withdrew ${quote(book.name)} in 2020. Without it, this is a paid registration.`, {
      fixes: () => removalFixes(book, `Remove ${quote(book.name)}: the reservation becomes a paid registration`),
    });
  },
};
