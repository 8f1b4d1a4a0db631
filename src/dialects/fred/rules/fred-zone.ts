import { atValue, payloadOf, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { hostNameFault, isCzech, isEnum, isInOtherFredZone, nameIn } from './zones';

export const zone: Rule = {
  code: 'rule/fred-zone',
  title: 'A new domain lies in a zone of the registry',
  severity: 'warning',
  explanation:
    'FRED answers 2306 to a create in a zone that it does not run. A frame does not say which operator it is for,' +
    ' so this warns only of a name outside every country and ENUM zone that is known to use FRED. A ' +
    'profile’s `zones` replace that list.',
  *check(command) {
    const create = payloadOf(command, 'domain:create');
    const [element, name] = [create?.child('name'), nameIn(create)];
    if (command.zones || !element || name === undefined || hostNameFault(name)) return;
    if (isCzech(name) || isEnum(name) || isInOtherFredZone(name)) return;
    yield atValue(
      element,
      `${quote(element.value)} is in no zone that FRED is known to run, such as \`.cz\`. Check the name, and the registry that this frame is for.`,
    );
  },
};
