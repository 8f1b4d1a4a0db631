import type { Dialect } from '../dialect';
import { entryOf, type Failure } from './reader';

/** By code, or by `code verb`. */
const ADVICE: Readonly<Record<string, string>> = {
  2000: 'Check the name and namespace of the command, and that the frame is in this registry’s dialect.',
  2001: 'Check the frame in this registry’s dialect: look at the namespaces, and at the spelling and order of elements.',
  2002: 'Log in first. If you had, the session has ended: connect again.',
  '2002 login': 'This session is already logged in. Leave the login out.',
  2003: 'Add what is missing. A registry may require more than its schema does.',
  '2003 poll': 'Give the id of the message in msgID.',
  '2003 update': 'Give at least one change, with all the values that it needs.',
  2004: 'Check periods, dates and lengths against the registry’s limits.',
  '2004 renew': 'Read the expiry date with info and give it as curExpDate. Check the period too.',
  2005: 'Check the form of names, dates, phone numbers and addresses. Names with accents go in punycode.',
  2100: 'Ask for a version that the greeting lists, which is 1.0 nearly everywhere.',
  2101: 'Send hello to see what the registry offers, and look in its manual for another way to do this.',
  2102: 'Remove the option, or choose a value that the registry supports.',
  '2102 login': 'Ask only for a language and a version that the greeting lists.',
  2103: 'Remove the extension, or check that the greeting offers it and that the login asks for it.',
  2104: 'Check the balance of the account, add funds, and send the command again.',
  2105: 'Read the statuses and the expiry date with info. It may be renewed already, or too far ahead.',
  2106: 'Read the object with info. It may be yours already, locked, or too recently created or transferred.',
  2200: 'Check the client id and the password, and that they belong to this server. Do not keep trying: registries lock accounts.',
  2201: 'Use info to see which registrar manages the object, and check that your account may use this zone and command.',
  '2201 login': 'Ask the registry whether the account is blocked, and whether it allows your address and certificate.',
  2202: 'Get the current authInfo from the holder. It may have lapsed or been used, and spaces around it may count.',
  2300: 'Query the transfer to see who asked for it, then wait for it to end or have it cancelled.',
  2301: 'The transfer has ended or was never requested. Read the object with info, and look in the poll queue.',
  2302: 'Choose another name or id; check shows which are free. If an earlier attempt may have worked, look with info.',
  2303: 'Check the spelling of the name or id, and of any contact or host that the command refers to.',
  '2303 create': 'A contact or host that the command refers to is probably missing. Check each, and create it first.',
  '2303 poll': 'No waiting message has this id; it may be acknowledged already. Poll again for the current id.',
  2304: 'Read the statuses with info. You can remove a client status; only the registry can lift a server status.',
  2305: 'Find what is linked to the object, such as domains that use it or hosts under it, and undo that first.',
  2306: 'The form is right but the registry refuses the value. Check it against the registry’s rules.',
  '2306 renew': 'Read the expiry date with info and give it as curExpDate. Check the period too.',
  2307: 'Use an object namespace that the greeting lists, and ask for it in the login.',
  2308: 'Compare the command with what info shows. The result may be against the registry’s rules, or no change at all.',
  2400: 'The fault may pass. Use info to see whether a change was made, then try again; if it lasts, give the registry the server transaction id.',
  2500: 'Connect again, and use info to see whether a change was made before you repeat it.',
  2501: 'Check the client id, the password and the client certificate. Do not keep trying: registries lock accounts.',
  2502: 'Close another session of this account, or wait until an idle one times out.',
};

const UNKNOWN = 'Look the code up in the registry’s manual, or give its support desk the server transaction id.';

export function adviceOn(failure: Failure, dialect: Dialect): string {
  return dialect.replies.advise?.(failure) ?? adviceIn(ADVICE, failure) ?? UNKNOWN;
}

/** From a table by code, or by `code verb`. */
export function adviceIn(table: Readonly<Record<string, string>>, { code, request }: Failure): string | undefined {
  return entryOf(table, `${code} ${request?.verb.local}`) ?? entryOf(table, String(code));
}
