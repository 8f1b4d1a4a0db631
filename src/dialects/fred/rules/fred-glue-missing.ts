import { atName, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { additions } from './parts';
import { hostNameFault, isServed, nameIn } from './zones';

export const glueMissing: Rule = {
  code: 'rule/fred-glue-missing',
  title: 'A name server in the registry’s zones has an address',
  severity: 'warning',
  explanation:
    'FRED’s manual demands glue for a name server in a zone of the registry. The server appears not to enforce ' +
    'this, so it is a warning. Without glue, a domain that holds its own name servers cannot be resolved.',
  *check(command) {
    for (const server of additions(command, 'nsset', 'ns')) {
      const name = nameIn(server);
      if (name === undefined || !isServed(name, command) || hostNameFault(name) || server.child('addr')) continue;
      yield atName(
        server,
        `${quote(name)} is in the registry’s own zone, where FRED’s manual asks for glue. Add its address in ${quote(server.qualify('addr'))}.`,
      );
    }
  },
};
