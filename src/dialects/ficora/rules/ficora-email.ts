import { atValue, type Rule, type Violation } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { contactOf, filled } from '../contact';

const MAILBOX = /^(?:"[^"]+"|[^\s"(),.:;<>@[\\\]]+(?:\.[^\s"(),.:;<>@[\\\]]+)*)$/;
const LABEL = /^(?!-)[\p{L}\p{M}\d-]{1,63}(?<!-)$/u;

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
      if (!isAddress(address.value))
        yield atValue(
          address,
          `${quote(address.value)} is not an e-mail address. Write one, like \`name@example.com\`.`,
        );
    }
  },
};

function isAddress(address: string): boolean {
  const at = address.lastIndexOf('@');
  if (at < 1 || address.length > 254) return false;
  const labels = address.slice(at + 1).split('.');
  return MAILBOX.test(address.slice(0, at)) && labels.length > 1 && labels.every((label) => LABEL.test(label));
}
