import { atValue, type Rule, type Violation } from '../../../epp/rule';
import type { Fix } from '../../../text/finding';
import { quote } from '../../../text/phrases';
import { contactOf } from '../contact';
import { valueFixes } from '../fixes';

const FINNISH = /^\d{5}$/;
const FOREIGN = /^[0-9A-Z-]{2,16}$/;

export const postalCode: Rule = {
  code: 'rule/ficora-postal-code',
  title: 'A postal code has its country’s form',
  severity: 'error',
  explanation:
    'A Finnish postal code is five digits. Any other is 2 to 16 digits, capital letters and hyphens, without ' +
    'spaces. It is not known whether `isfinnish` or `cc` decides what is Finnish, so where they disagree the five' +
    ' digits are a warning.',
  *check(command): Iterable<Violation> {
    const contact = contactOf(command);
    const code = contact?.postalInfo?.child('addr', 'pc');
    if (!contact || !code || FINNISH.test(code.value)) return;
    const country = code.parent?.child('cc');
    const isInFinland = !country?.unresolved && country?.value.toUpperCase() === 'FI';
    const tidy = code.value.replace(/\s/g, '').toUpperCase();
    const fixes = (): Fix[] =>
      valueFixes(code, tidy !== code.value && (isInFinland ? FINNISH : FOREIGN).test(tidy) ? tidy : undefined);
    const isMalformed = !FOREIGN.test(code.value);
    if (isInFinland) {
      const severity = isMalformed || contact.isFinnish ? 'error' : 'warning';
      yield atValue(code, 'A Finnish postal code is 5 digits. Write it like `00100`.', { severity, fixes });
    } else if (isMalformed)
      yield atValue(code, 'Write the postal code as 2 to 16 digits, capital letters and hyphens, without spaces.', {
        fixes,
      });
    else if (contact.isFinnish) {
      yield atValue(code, `Ficora may demand 5 digits, as ${quote(code.qualify('isfinnish'))} is 1. Check both.`, {
        severity: 'warning',
      });
    }
  },
};
