import { atName, atValue, type Rule, type Violation } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import type { XmlElement } from '../../../xml/element';
import { libraries } from '../../../xml/libraries';
import { contactOf, filled } from '../contact';
import { valueFixes } from '../fixes';

const FORM = /^\+\d{1,3}\.?\d{1,20}$/;

export const phone: Rule = {
  code: 'rule/ficora-phone',
  title: 'A telephone number is international and valid',
  severity: 'error',
  explanation:
    '`voice` is `+`, an existing country code and a number that is valid there; a dot after the country code is ' +
    'accepted. A number of a possible length that fits no known range is a warning, since numbering plans change.' +
    ' So is a new contact without a number: every known client sends one.',
  *check(command): Iterable<Violation> {
    const contact = contactOf(command);
    if (!contact) return;
    const voice = filled(contact.details, 'voice');
    if (voice) yield* faultsOf(voice);
    else if (contact.isCreate) {
      const message = `Ficora may refuse a contact without a telephone number. Give one in ${quote(contact.details.qualify('voice'))}.`;
      yield atName(contact.details.child('voice') ?? contact.details, message, { severity: 'warning' });
    }
  },
};

function* faultsOf(voice: XmlElement): Iterable<Violation> {
  if (!FORM.test(voice.value)) {
    const tidy = voice.value
      .replace('(0)', '')
      .replace(/[\s().-]/g, '')
      .replace(/^00/, '+');
    yield atValue(voice, 'Write the number as `+`, the country code and digits, such as `+358401234567`.', {
      fixes: () => valueFixes(voice, FORM.test(tidy) ? tidy : undefined),
    });
    return;
  }
  const number = libraries.phones().parsePhoneNumberFromString(voice.value.replace('.', ''));
  if (!number?.isPossible())
    yield atValue(voice, 'No country has a number like this. Check its country code and its length.');
  else if (!number.isValid()) {
    yield atValue(
      voice,
      `This number fits no known range under +${number.countryCallingCode}, and Ficora may refuse it. Check its digits.`,
      { severity: 'warning' },
    );
  }
}
