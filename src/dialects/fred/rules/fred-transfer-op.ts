import { atAttribute, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';

export const transferOp: Rule = {
  code: 'rule/fred-transfer-op',
  title: 'A transfer can only be requested',
  severity: 'error',
  explanation:
    'A transfer at FRED takes effect at once, so there is never one to query, approve, reject or cancel. Any `op`' +
    ' but `request` gets 2102. There is no quick fix, because a request would move the object.',
  *check(command) {
    const op = command.verb.local === 'transfer' ? command.verb.attributeValue('op') : undefined;
    if (op === undefined || op === 'request') return;
    const message = `FRED has no transfer operation ${quote(op)}: its only one, \`request\`, moves the object at once. To see who sponsors it, send an info.`;
    yield atAttribute(command.verb, 'op', message);
  },
};
