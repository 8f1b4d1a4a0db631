import { atName, payloadOf, type Rule, type Violation } from '../../../epp/rule';
import { quote } from '../../../text/phrases';

export const hostattrPlacement: Rule = {
  code: 'rule/ficora-hostattr-placement',
  title: 'A transfer’s name servers stand inside ns',
  severity: 'warning',
  refusesPresence: true,
  explanation:
    'The registry’s schema has `hostAttr` inside `ns`, while an example in its manual has it beside. That the ' +
    'server follows the schema is inferred.',
  *check(command): Iterable<Violation> {
    for (const server of payloadOf(command, 'domain:transfer')?.all('hostAttr') ?? []) {
      yield atName(
        server,
        `Ficora may overlook ${quote(server.name)} here. Move it inside ${quote(server.qualify('ns'))}.`,
      );
    }
  },
};
