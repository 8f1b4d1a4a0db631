import { atName, payloadOf, type Rule, type Violation } from '../../../epp/rule';
import { updateOperations } from '../operations';

export const emptyUpdate: Rule = {
  code: 'rule/ficora-empty-update',
  title: 'A domain update asks for something',
  severity: 'warning',
  explanation:
    'An update whose parts are all absent or empty changes nothing. How the registry answers it is not ' +
    'documented.',
  *check(command): Iterable<Violation> {
    const update = payloadOf(command, 'domain:update');
    if (!update || updateOperations(command).length > 0) return;
    const parts = [...update.children.filter(({ local }) => local !== 'name'), ...command.extensions];
    const saysSomething = parts.some((part) =>
      part.descendants().some(({ local, value, unresolved }) => local === 'status' || unresolved || value !== ''),
    );
    if (!saysSomething) yield atName(update, 'This update changes nothing. Say what to add, remove or change.');
  },
};
