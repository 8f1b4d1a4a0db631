import { atName, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';

export const keysetTest: Rule = {
  code: 'rule/fred-keyset-test',
  title: 'Only an nsset can be tested',
  severity: 'error',
  refusesPresence: true,
  explanation: 'The schema has a technical check for keysets, but the server does not carry it out and answers 2000.',
  *check(command) {
    const test = command.verb.local === 'extcommand' ? command.verb.child('test', 'test') : undefined;
    if (!test || test.namespace !== command.dialect.namespaces.keyset) return;
    yield atName(test, `FRED does not carry out ${quote(test.name)}. Only an nsset can be tested.`);
  },
};
