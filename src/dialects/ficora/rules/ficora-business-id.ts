import { validate } from 'stdnum/lib/cjs/fi/ytunnus.js';
import { atValue, type Rule, type Violation } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { contactOf, filled, HOLDER, PERSON } from '../contact';
import { valueFixes } from '../fixes';

export const businessId: Rule = {
  code: 'rule/ficora-business-id',
  title: 'A Finnish business ID is valid',
  severity: 'error',
  explanation:
    'A Finnish organisation’s `registernumber` is its business ID: seven digits, a hyphen and a check digit. The ' +
    'manual says that a holder’s is validated; how is inferred. Another spelling of a valid ID, the old register ' +
    'number of an association or a party, and a fault in another role than holder are warnings.',
  *check(command): Iterable<Violation> {
    const contact = contactOf(command);
    const number = filled(contact?.postalInfo, 'registernumber');
    if (!number || !contact?.isFinnish || !contact.type || contact.type === PERSON) return;
    const usual = usualSpelling(number.value);
    if (usual === number.value) return;
    if (['2', '4'].includes(contact.type) && /^\d{1,3}\.?\d{0,3}$/.test(number.value)) {
      yield atValue(
        number,
        'This looks like an old association register number. Use the business ID that replaced it in 2019.',
        { severity: 'warning' },
      );
    } else if (usual) {
      yield atValue(number, `Ficora may refuse this spelling of a business ID. Write ${quote(usual)}.`, {
        severity: 'warning',
        fixes: () => valueFixes(number, usual),
      });
    } else {
      const message = /^\d{7}-\d$/.test(number.value)
        ? 'The check digit does not fit this business ID. Look for a typing mistake.'
        : 'Write a Finnish business ID as seven digits, a hyphen and a check digit, like `1234567-1`.';
      yield atValue(number, message, {
        severity: contact.role === HOLDER || !contact.details.child('role') ? 'error' : 'warning',
      });
    }
  },
};

/** Undefined if it is no business ID in any spelling. */
function usualSpelling(value: string): string | undefined {
  const [, digits, check] = /^(?:FI ?)?(\d{6,7})[- ]?(\d)$/i.exec(value) ?? [];
  const id = digits && `${digits.padStart(7, '0')}-${check}`;
  return id && validate(id).isValid ? id : undefined;
}
