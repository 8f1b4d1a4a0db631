import { atValue, extensionOf, payloadOf, type Rule } from '../../../epp/rule';
import { dayIn, dayInPrague, daysAfter, monthsAfter } from './calendar';
import { isEnum, nameIn } from './zones';

export const validationDate: Rule = {
  code: 'rule/fred-validation-date',
  title: 'A validation ends after today and within six months',
  severity: 'warning',
  explanation:
    '`valExDate` must be after today and, by default, at most six months ahead, or it gets 2004. In the last 14 ' +
    'days of a validation the six months count from its end, so a renew or an update is given that much more. It ' +
    'is a warning because it depends on the day of sending.',
  *check(command) {
    const domain = payloadOf(command, 'domain:create', 'domain:renew', 'domain:update');
    const element = domain && extensionOf(command, `enumval:${domain.local}`)?.descendants('valExDate')[0];
    const [day, name] = [dayIn(element), nameIn(domain)];
    if (!domain || !element || !day || (name !== undefined && !isEnum(name))) return;
    const today = dayInPrague(command.now);
    const latest = monthsAfter(today, 6);
    const utmost = domain.local === 'create' ? latest : monthsAfter(daysAfter(today, 14), 6);
    if (day > today && day <= utmost) return;
    yield atValue(
      element,
      `A validation must end after today and within six months. Give a day from ${daysAfter(today, 1)} to ${latest}.`,
    );
  },
};
