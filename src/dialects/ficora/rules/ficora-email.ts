import { atValue, type Rule, type Violation } from '../../../epp/rule';
import { isEmailAddress } from '../../../epp/rules/email';
import { quote } from '../../../text/phrases';
import { contactOf, filled } from '../contact';

export const email: Rule = {
  code: 'rule/ficora-email',
  title: 'An e-mail address is well-formed',
  severity: 'error',
  explanation:
    'The registry checks the form of `email` and `legalemail`. Its exact test is not documented, so only what ' +
    'cannot be one address on the internet is reported.',
  *check(command): Iterable<Violation> {
    const details = contactOf(command)?.details;
    for (const address of ['email', 'legalemail'].flatMap((local) => filled(details, local) ?? [])) {
      if (!isEmailAddress(address.value))
        yield atValue(
          address,
          `${quote(address.value)} is not an e-mail address. Write one, like \`name@example.com\`.`,
        );
    }
  },
};
