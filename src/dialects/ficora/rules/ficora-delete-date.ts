import { atName, atValue, extensionOf, type Rule, type Violation } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { removalFixes } from '../fixes';

export const deleteDate: Rule = {
  code: 'rule/ficora-delete-date',
  title: 'A deletion is scheduled within the next year',
  severity: 'warning',
  explanation:
    'A deletion can be scheduled at most a year ahead, and not after the domain expires, which only the registry ' +
    'can check. That a past date is refused is inferred, and so is that a time without a zone is Finnish time. ' +
    'Beside `cancel` the date is ignored, and the command restores the domain.',
  *check(command): Iterable<Violation> {
    const deletion = extensionOf(command, 'domain-ext:delete');
    const schedule = deletion?.child('schedule');
    const date = schedule?.child('delDate');
    if (!schedule || !date) return;
    const cancel = deletion?.child('cancel');
    if (cancel) {
      yield atName(
        schedule,
        `${quote(cancel.name)} overrides this date: the command undoes a deletion. Keep only one of the two.`,
        { fixes: () => [...removalFixes(schedule), ...removalFixes(cancel)] },
      );
      return;
    }
    const time = Date.parse(/(?:Z|[+-]\d\d:\d\d)$/.test(date.value) ? date.value : `${date.value}+02:00`);
    const latest = new Date(command.now).setUTCFullYear(command.now.getUTCFullYear() + 1);
    if (time < command.now.getTime())
      yield atValue(date, 'This time has passed. Choose one within the next year, before the domain expires.');
    if (time > latest) yield atValue(date, 'Ficora schedules a deletion at most a year ahead. Choose an earlier time.');
  },
};
