import { atName, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';

export const extcommandObject: Rule = {
  code: 'rule/fred-extcommand-object',
  title: '`test` and `sendAuthInfo` hold the object element of the same name',
  severity: 'error',
  explanation:
    'The schema lets `fred:test` and `fred:sendAuthInfo` hold any object element, but each goes with its ' +
    'namesake, as in `<fred:test><nsset:test>`. That FRED refuses any other is inferred from the form of its ' +
    'commands.',
  *check(command) {
    const action = command.verb.local === 'extcommand' ? command.verb.children[0] : undefined;
    const payload = action?.children[0];
    if (!action || !payload || !['test', 'sendAuthInfo'].includes(action.local) || payload.local === action.local)
      return;
    const wanted = action.local === 'test' ? 'nsset:test' : payload.qualify(action.local);
    yield atName(payload, `${quote(payload.name)} does not belong in ${quote(action.name)}. Write ${quote(wanted)}.`);
  },
};
