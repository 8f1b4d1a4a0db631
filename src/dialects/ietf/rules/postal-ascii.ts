import { isAscii } from '../../../epp/idna';
import { atValue, payloadOf, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';

export const postalAscii: Rule = {
  code: 'rule/ietf-postal-ascii',
  title: 'A postal address of type `int` is in ASCII',
  severity: 'error',
  about: ['postalInfo'],
  explanation:
    'RFC 5733 limits the `int` form of a contact’s name and address to 7-bit ASCII. Other letters belong in the ' +
    '`loc` form.',
  *check(command) {
    for (const form of payloadOf(command, 'contact:create', 'contact:update')?.descendants('postalInfo') ?? []) {
      if (form.attributeValue('type') !== 'int') continue;
      for (const field of form.descendants()) {
        if (!isAscii(field.value))
          yield atValue(
            field,
            `With \`type="int"\`, ${quote(field.name)} takes ASCII only. Transliterate it, or use \`type="loc"\`.`,
          );
      }
    }
  },
};
