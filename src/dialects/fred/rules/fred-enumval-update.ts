import { atName, extensionOf, payloadOf, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { isEnum, nameIn, severityFor } from './zones';

export const enumvalUpdate: Rule = {
  code: 'rule/fred-enumval-update',
  title: 'An update of a validation gives its date',
  severity: 'error',
  explanation:
    'An `enumval:update` without `valExDate` fails, though the schema allows it. Outside the ENUM zone of .cz ' +
    'this is a warning.',
  *check(command) {
    const update = payloadOf(command, 'domain:update');
    const change = update && extensionOf(command, 'enumval:update')?.child('chg');
    if (!update || !change || change.child('valExDate') || !isEnum(nameIn(update) ?? '')) return;
    yield atName(
      change,
      `FRED refuses to update a validation without its date. Add ${quote(change.qualify('valExDate'))}.`,
      { severity: severityFor(update) },
    );
  },
};
