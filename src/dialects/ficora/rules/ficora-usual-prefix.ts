import { atName, type Rule, type Violation } from '../../../epp/rule';
import { quote } from '../../../text/phrases';

export const usualPrefix: Rule = {
  code: 'rule/ficora-usual-prefix',
  title: 'Objects have their usual prefix',
  severity: 'hint',
  explanation:
    'Ficora does not treat all equivalent XML alike. Only the prefixes `domain`, `contact` and `host` are known ' +
    'to work.',
  *check(command): Iterable<Violation> {
    const { payload, object = '', dialect } = command;
    if (!payload || payload.namespace !== dialect.namespaces[object] || payload.prefix === object) return;
    yield atName(
      payload,
      `Only the prefix ${quote(object)} is known to work at Ficora. Use it if this command is refused.`,
    );
  },
};
