import { atValue, payloadOf, type Rule } from '../../../epp/rule';
import { isEnumName } from '../domain-names';

export const futureEnum: Rule = {
  code: 'rule/nask-future-enum',
  title: 'A future is not for an ENUM name',
  severity: 'error',
  explanation: 'NASK offers futures on .pl names only. None can be created for a telephone number under `e164.arpa`.',
  *check(command) {
    const name = payloadOf(command, 'future:create')?.child('name');
    if (name && isEnumName(name.value))
      yield atValue(name, 'NASK has no futures for ENUM names. Register the name once it is free.');
  },
};
