import { securityEvents } from '../../epp/login-security';
import type { Result } from '../../epp/results';
import { listOf, quote } from '../../text/phrases';
import { parseXml } from '../../xml/parse';
import type { Exchange } from '../exchange';
import { accountIn } from './own-frames';

/** The refusals that a wrong password can cause; one that is too short or too long breaks the schema. */
const PASSWORD_CODES = [2001, 2004, 2005, 2200, 2202, 2501];
const SERVICE_CODES = [2103, 2307];

export function refusalText({ code, meaning, message, reasons }: Result): string {
  const words = [message, ...reasons].filter(Boolean).map(quote).join(', ');
  return `${code}: ${meaning}${words && ` (${words})`}.`;
}

/** An expired password is still needed, to set the next one. */
export function blamesPassword(exchange: Exchange): boolean {
  return PASSWORD_CODES.includes(exchange.result?.code ?? 0) && !loginCure(exchange);
}

/** Where the answer to a login points at something other than a wrong password. */
export function loginCure({ request = '', response = '', result }: Exchange): string | undefined {
  const { root } = parseXml(response);
  const objections = securityEvents(root).filter((event) => event.attributeValue('level') === 'error');
  const objects = (type: string): boolean => objections.some((event) => event.attributeValue('type') === type);
  if (objects('newPW')) return 'Choose another new password.';
  if (objects('password')) return 'Set a new password, with a login that has `newPW`, or with “EPP: Change Password”.';
  if (objects('certificate')) return 'Get a new client certificate, and give it to the registry.';
  const { objects: mappings = [], extensions = [] } = accountIn(request).services ?? {};
  const words = (root?.child('response', 'result')?.descendants() ?? []).map(({ value }) => value).join(' ');
  const named = [...mappings, ...extensions].filter((uri) => words.includes(uri));
  if (named.length > 0)
    return `This account may not use all that the login asks for: add ${listOf(
      named.map((uri) => `\`${uri}\``),
      'and',
    )} to the profile’s \`login.without\`.`;
  if (result?.code === 2102) return 'Set the profile’s `login.lang` to a language that the greeting lists.';
  if (!SERVICE_CODES.includes(result?.code ?? 0)) return undefined;
  return 'Check the profile’s `dialect`, ask the registry which objects and extensions this account may use, and list the others in the profile’s `login.without`.';
}
