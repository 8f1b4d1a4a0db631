import { validate } from 'stdnum/lib/cjs/fi/hetu.js';
import { atValue, type Rule, type Violation } from '../../../epp/rule';
import { contactOf, filled, PERSON } from '../contact';

export const identityCode: Rule = {
  code: 'rule/ficora-identity-code',
  title: 'A Finnish identity code is valid',
  severity: 'error',
  explanation:
    'A Finnish person’s `identity` is a date of birth as `DDMMYY`, a century sign, three digits from 002 and a ' +
    'check character. Temporary codes, from 900, and the century signs of 2023 get a note: whether the registry ' +
    'takes them is not known.',
  *check(command): Iterable<Violation> {
    const contact = contactOf(command);
    const identity = filled(contact?.postalInfo, 'identity');
    if (
      !identity ||
      contact?.type !== PERSON ||
      contact.isFinnish === false ||
      (!contact.isFinnish && contact.postalInfo?.child('isfinnish'))
    )
      return;
    const code = identity.value.toUpperCase();
    const fault = faultOf(code);
    if (fault) yield atValue(identity, fault, { severity: contact.isFinnish ? 'error' : 'warning' });
    else if (code !== identity.value)
      yield atValue(identity, 'Ficora may refuse lower-case letters in an identity code. Use capitals.', {
        severity: 'warning',
      });
    else if (code[7] === '9')
      yield atValue(identity, 'This is a temporary or test code. If Ficora refuses it, use the permanent one.', {
        severity: 'info',
      });
    else if (!'+-A'.includes(code.charAt(6)))
      yield atValue(identity, 'This century sign dates from 2023. Whether Ficora takes it is not known.', {
        severity: 'info',
      });
  },
};

function faultOf(code: string): string | undefined {
  if (!/^\d{6}[-+A-FU-Y](?!00[01])\d{3}[\dA-Z]$/.test(code)) {
    return 'Write a Finnish identity code as `DDMMYY`, a century sign, three digits from 002 and a check character.';
  }
  const result = validate(code);
  if (result.isValid) return undefined;
  return result.error.name === 'InvalidComponent'
    ? 'This identity code does not begin with a possible date of birth. Check the date and the century sign.'
    : 'The check character does not fit this identity code. Look for a typing mistake.';
}
