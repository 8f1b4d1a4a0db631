import type { Dialect } from '../../epp/dialect';
import { serviceUris } from '../../epp/envelope';
import { listOf } from '../../text/phrases';
import { parseXml } from '../../xml/parse';
import type { LoggedSession, SessionNote } from './exchange';

/** The refusals that a missing service causes. Registries forgive much here, so nothing is said of what they accept. */
const SERVICE_CODES = [2000, 2001, 2002, 2101, 2103, 2201, 2307];

export function loginAgainstGreeting(
  login: string,
  { greeting }: LoggedSession,
  { session, namespaces }: Dialect,
): SessionNote[] {
  const offered = [
    ...urisIn(greeting),
    ...[...session.loginObjects, ...session.loginExtensions].map((prefix) => namespaces[prefix]),
  ];
  const strangers = greeting ? urisIn(login).filter((uri) => !offered.includes(uri)) : [];
  const message = `The login asks for ${listed(strangers)}, which the greeting does not offer. Leave that out.`;
  return strangers.length > 0 ? [{ code: 'session/not-offered', message }] : [];
}

export function commandAgainstLogin(request: string, code: number, session: LoggedSession): SessionNote[] {
  const { greeting, login, isLoggedOut } = session;
  if (code === 2002 && (!login || isLoggedOut)) {
    const message = `This command came ${isLoggedOut ? 'after the logout' : 'before a login had succeeded'}. Log in first, on each connection.`;
    return [{ code: 'session/before-login', message, explainsRefusal: true }];
  }
  const root = login && SERVICE_CODES.includes(code) ? parseXml(request).root : undefined;
  const parts = (root?.child('command')?.children ?? []).flatMap(({ children }) => children);
  const asked = urisIn(login);
  const missing = [...new Set(parts.map(({ namespace }) => namespace))].filter(
    (uri) => uri && uri !== root?.namespace && !asked.includes(uri),
  );
  if (missing.length === 0 || asked.length === 0) return [];
  const isOffered = missing.every((uri) => urisIn(greeting).includes(uri));
  const cure = greeting && !isOffered ? 'The greeting does not offer it either.' : 'Add it to the login’s services.';
  const message = `The login left out ${listed(missing)}, which this command uses${isOffered ? ' and the greeting offers' : ''}. ${cure}`;
  return [{ code: 'session/not-in-login', message, explainsRefusal: code === 2103 || code === 2307 }];
}

function urisIn(frame: string | undefined): string[] {
  const root = frame && parseXml(frame).root;
  return root ? serviceUris(root) : [];
}

function listed(uris: readonly string[]): string {
  return listOf(
    uris.map((uri) => `\`${uri.slice(0, 200)}\``),
    'and',
  );
}
