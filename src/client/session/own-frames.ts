import { randomUUID } from 'node:crypto';
import { LOGIN_SECURITY, passwordIn, PLACEHOLDER } from '../../epp/login-security';
import { KEEP_ALIVE_ID } from '../../epp/practice-controls';
import { servicesIn, type LoginServices } from '../../epp/session-policy';
import { escapeXml } from '../../xml/escape';
import { parseXml } from '../../xml/parse';
import { XML_DECLARATION } from '../../xml/wire';

export interface Account {
  readonly clientId: string;
  readonly password: string;
  readonly newPassword?: string;
  /** Those of the user's own login. */
  readonly services?: LoginServices;
}

/** `envelope` is the namespace of the root. */
export function helloFrame(envelope: string): string {
  return frame(envelope, ['<hello/>']);
}

export function logoutFrame(envelope: string): string {
  return command(envelope, ['<logout/>']);
}

export function pollFrame(envelope: string): string {
  return command(envelope, ['<poll op="req"/>'], KEEP_ALIVE_ID);
}

/** Where the services include Login Security, the passwords go there, since a server may insist on that. */
export function loginFrame(envelope: string, account: Account, services: LoginServices): string {
  const { clientId, password, newPassword } = account;
  const extensions = services.extensions.map((uri) => leaf('extURI', uri));
  const isSecured = services.extensions.includes(LOGIN_SECURITY);
  const passwords = Object.entries({ pw: password, ...(newPassword && { newPW: newPassword }) });
  const secured = passwords.map(([name, value]) => leaf(`loginSec:${name}`, value));
  return command(envelope, [
    ...nested('login', [
      leaf('clID', clientId),
      ...passwords.map(([name, value]) => leaf(name, isSecured ? PLACEHOLDER : value)),
      ...nested('options', [leaf('version', '1.0'), leaf('lang', services.language)]),
      ...nested('svcs', [
        ...services.objects.map((uri) => leaf('objURI', uri)),
        ...(extensions.length > 0 ? nested('svcExtension', extensions) : []),
      ]),
    ]),
    ...(isSecured
      ? nested('extension', nested('loginSec:loginSec', secured, ` xmlns:loginSec="${LOGIN_SECURITY}"`))
      : []),
  ]);
}

export function accountIn(loginText: string): Account {
  const login = parseXml(loginText).root?.child('command', 'login');
  const services = servicesIn(login);
  const used =
    login?.child('pw')?.value === PLACEHOLDER || login?.child('newPW')?.value === PLACEHOLDER ? [LOGIN_SECURITY] : [];
  return {
    clientId: login?.child('clID')?.value ?? '',
    password: passwordIn(login, 'pw') ?? '',
    newPassword: passwordIn(login, 'newPW'),
    services: { ...services, extensions: [...new Set([...services.extensions, ...used])] },
  };
}

function command(envelope: string, parts: readonly string[], idStart = 'epp-'): string {
  return frame(envelope, nested('command', [...parts, leaf('clTRID', idStart + randomUUID())]));
}

function frame(envelope: string, lines: readonly string[]): string {
  return [XML_DECLARATION, ...nested('epp', lines, ` xmlns="${escapeXml(envelope)}"`)].join('\n');
}

function nested(name: string, lines: readonly string[], attributes = ''): string[] {
  return [`<${name}${attributes}>`, ...lines.map((line) => `  ${line}`), `</${name}>`];
}

function leaf(name: string, value: string): string {
  return `<${name}>${escapeXml(value)}</${name}>`;
}
