import { atName, payloadOf, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { isEnum, nameIn, severityFor } from './zones';

export const enumvalMissing: Rule = {
  code: 'rule/fred-enumval-missing',
  title: 'A new ENUM domain has a validation date',
  severity: 'error',
  explanation:
    'FRED answers 2003 to the create of an ENUM domain without `enumval:valExDate`, though its manual says that ' +
    'the date can follow later. Outside the ENUM zone of .cz this is a warning.',
  *check(command) {
    const create = payloadOf(command, 'domain:create');
    if (!create || !isEnum(nameIn(create) ?? '')) return;
    const extension = command.extensions.find(({ namespace }) => namespace === command.dialect.namespaces.enumval);
    if (extension && (extension.local !== 'create' || extension.child('valExDate'))) return;
    const cure = extension
      ? quote(extension.qualify('valExDate'))
      : 'the extension `enumval:create` with a `valExDate`';
    yield atName(
      extension ?? create,
      `An ENUM domain needs the day until which its number is validated. Add ${cure}.`,
      { severity: severityFor(create) },
    );
  },
};
