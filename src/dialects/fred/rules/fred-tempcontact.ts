import { atName, payloadOf, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { removing } from './parts';

export const tempcontact: Rule = {
  code: 'rule/fred-tempcontact',
  title: 'Temporary contacts are not used',
  severity: 'error',
  refusesPresence: true,
  explanation:
    'FRED has discontinued temporary contacts. The schema still lets an update remove one, but such an update ' +
    'always fails.',
  *check(command) {
    for (const contact of payloadOf(command, 'domain:update')?.all('rem', 'tempcontact') ?? []) {
      const message = `FRED has no temporary contacts any more, and refuses an update with ${quote(contact.name)}. Remove it.`;
      yield atName(contact, message, { fixes: removing(contact) });
    }
  },
};
