import { atName, type Rule, type Violation } from '../../../epp/rule';
import { replacing, spanOf } from '../../../text/finding';
import { quote } from '../../../text/phrases';

const OBJECTS = new Set(['domain', 'contact', 'host']);

export const namespaceOnObject: Rule = {
  code: 'rule/ficora-namespace-on-object',
  title: 'The namespace is declared on the object element',
  severity: 'error',
  explanation:
    'Ficora has answered with a syntax error when the namespace of a domain or contact command was declared only ' +
    'further out, such as on `epp`, although that is the same XML. Declare it on the object element itself. For ' +
    'hosts this is inferred, and a warning.',
  *check(command): Iterable<Violation> {
    const { payload, object = '', dialect } = command;
    if (!payload || !OBJECTS.has(object) || payload.namespace !== dialect.namespaces[object]) return;
    const declaration = payload.prefix ? `xmlns:${payload.prefix}` : 'xmlns';
    if (payload.attribute(declaration) || payload.scope.get(payload.prefix) !== payload.namespace) return;
    const message = `Ficora needs ${quote(declaration)} on ${quote(payload.name)} itself, not only further out. Declare it here.`;
    const text = ` ${declaration}="${payload.namespace}"`;
    yield atName(payload, message, {
      severity: object === 'host' ? 'warning' : 'error',
      fixes: () => [
        replacing(spanOf(payload.nameSpan.end, 0), text, `Declare the namespace on ${quote(payload.name)}`),
      ],
    });
  },
};
