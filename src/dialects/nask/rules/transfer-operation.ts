import { atAttribute, payloadOf, type Rule } from '../../../epp/rule';

export const transferOperation: Rule = {
  code: 'rule/nask-transfer-operation',
  title: 'A registrar does not approve or reject a domain transfer',
  severity: 'warning',
  explanation:
    'At NASK the registrant confirms a transfer, by a link sent by e-mail. A client library reports that ' +
    '`approve` and `reject` are not open to registrars.',
  *check(command) {
    const operation = command.verb.attributeValue('op');
    if (!payloadOf(command, 'domain:transfer') || (operation !== 'approve' && operation !== 'reject')) return;
    yield atAttribute(
      command.verb,
      'op',
      `A registrar cannot ${operation} a transfer at NASK. The registrant decides, by a link sent by e-mail.`,
    );
  },
};
