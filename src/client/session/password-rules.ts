import type { Profile } from '../../config/profile';
import { LOGIN_SECURITY, PLACEHOLDER } from '../../epp/login-security';
import type { LoginServices, PasswordLimits } from '../../epp/session-policy';

/** What is known of the passwords that a login with these services can carry, in this envelope. */
export function passwordLimits(
  { dialect, login }: Profile,
  { extensions }: LoginServices,
  envelope: string,
): PasswordLimits {
  const isUnbounded = login?.longPassword || extensions.includes(LOGIN_SECURITY) || envelope !== dialect.namespaces.epp;
  return isUnbounded ? { ...dialect.session.passwords, most: Infinity } : dialect.session.passwords;
}

export function describeLimits({ least, most }: PasswordLimits): string {
  return most === Infinity ? `at least ${least} characters` : `${least} to ${most} characters`;
}

/** Why a login with this password cannot succeed. It tells nothing of the password but which limit it breaks. */
export function passwordFault(password: string, limits: PasswordLimits): string | undefined {
  const { length } = [...collapsed(password)];
  if (password === PLACEHOLDER) return `The password is the placeholder ${PLACEHOLDER}. Give the real one.`;
  if (length < limits.least)
    return `The password is too short: this registry takes ${describeLimits(limits)}. Check the password.`;
  if (length <= limits.most) return undefined;
  return `The password is longer than the ${limits.most} characters that a login allows, and this login cannot use Login Security (RFC 8807). Check the password or, if this server is known to take longer ones, set \`login.longPassword\` to \`true\`.`;
}

export function newPasswordFault(
  password: string,
  { least, most, leastWhenNew = least }: PasswordLimits,
): string | undefined {
  const { length } = [...password];
  if (length < leastWhenNew || length > most) return `It must have ${describeLimits({ least: leastWhenNew, most })}.`;
  if (password === PLACEHOLDER) return 'That is a placeholder of the protocol. Choose another.';
  if (collapsed(password) === password && !/\p{Cc}/u.test(password)) return undefined;
  return 'The registry would drop a space at either end, a second space or a control character. Leave those out.';
}

function collapsed(text: string): string {
  return text.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');
}
