import { atName, payloadOf, type Rule } from '../../../epp/rule';
import { removalFixes } from '../../../epp/rules/command-parts';
import { quote } from '../../../text/phrases';
import { isCurrent } from '../generations';

export const domainContact: Rule = {
  code: 'rule/nask-domain-contact',
  title: 'A domain has no contact but its registrant',
  severity: 'error',
  refusesPresence: true,
  explanation:
    'NASK dropped technical and other domain contacts in 2018. The 2.1 schema still has `domain:contact`, but the' +
    ' registry refuses it.',
  *check(command) {
    if (!isCurrent(command.dialect)) return;
    for (const contact of payloadOf(command, 'domain:create', 'domain:update')?.descendants('contact') ?? []) {
      yield atName(contact, `NASK refuses ${quote(contact.name)}: a domain has only its registrant. Remove it.`, {
        fixes: () => removalFixes(contact),
      });
    }
  },
};
