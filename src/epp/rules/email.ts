import { quote } from '../../text/phrases';
import { atValue, payloadOf, type Rule } from '../rule';

const MAILBOX = /^(?:"[^"]+"|[^\s"(),.:;<>@[\\\]]+(?:\.[^\s"(),.:;<>@[\\\]]+)*)$/;
const LABEL = /^(?!-)[\p{L}\p{M}\d-]{1,63}(?<!-)$/u;

/** For a registry whose own test is not known. */
export const email: Rule = {
  code: 'rule/email',
  title: 'A contact’s e-mail address is well-formed',
  severity: 'warning',
  about: ['email', 'notifyEmail'],
  explanation:
    'The schemas take almost any text in `email`. Registries check it in their own ways, and the holder would miss ' +
    'their mail. FRED takes several addresses with commas between them.',
  *check(command) {
    const contact = payloadOf(command, 'contact:create', 'contact:update');
    const details = contact?.child('chg') ?? contact;
    for (const address of [...(details?.all('email') ?? []), ...(details?.all('notifyEmail') ?? [])]) {
      if (address.value && !address.value.split(',').every((one) => isEmailAddress(one.trim())))
        yield atValue(
          address,
          `${quote(address.value)} is not an e-mail address. Write one, like \`name@example.com\`.`,
        );
    }
  },
};

export function isEmailAddress(address: string): boolean {
  const at = address.lastIndexOf('@');
  if (at < 1 || address.length > 254) return false;
  const labels = address.slice(at + 1).split('.');
  return MAILBOX.test(address.slice(0, at)) && labels.length > 1 && labels.every((label) => LABEL.test(label));
}
