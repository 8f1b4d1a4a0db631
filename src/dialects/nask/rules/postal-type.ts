import { atAttribute, atName, payloadOf, repeats, type Rule } from '../../../epp/rule';
import { replacing } from '../../../text/finding';
import { quote } from '../../../text/phrases';
import { isCurrent } from '../generations';

export const postalType: Rule = {
  code: 'rule/nask-postal-type',
  title: 'A postal address is of type `loc`',
  severity: 'warning',
  explanation:
    'Every recorded session with NASK uses `type="loc"`. The 2018 manual and some clients use `int`, so it may ' +
    'work too.',
  *check(command) {
    const forms = payloadOf(command, 'contact:create', 'contact:update')?.descendants('postalInfo') ?? [];
    for (const repeat of repeats(
      forms.filter(({ parent }) => parent?.local !== 'disclose'),
      (form) => form.attributeValue('type') ?? '',
    ))
      yield atName(repeat, `Give one ${quote(repeat.name)} of each type. Remove this one.`, { severity: 'warning' });
    if (!isCurrent(command.dialect)) return;
    const [form] = forms;
    const type = form?.attribute('type');
    if (!form || forms.length > 1 || type?.value !== 'int') return;
    yield atAttribute(form, 'type', 'NASK is known to take `loc`; whether it takes `int` is not certain.', {
      fixes: () => [replacing(type.valueSpan, 'loc', 'Use type="loc"')],
    });
  },
};
