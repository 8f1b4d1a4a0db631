import { randomUUID } from 'node:crypto';
import type { Dialect } from '../../epp/dialect';
import { servicesIn, type LoginServices } from '../../epp/session-policy';
import { escapeXml } from '../../xml/escape';
import { parseXml } from '../../xml/parse';
import { XML_DECLARATION } from '../../xml/wire';

export interface Account {
  readonly clientId: string;
  readonly password: string;
  /** Those of the user's own login. */
  readonly services?: LoginServices;
}

export function helloFrame(dialect: Dialect): string {
  return frame(dialect, ['<hello/>']);
}

export function logoutFrame(dialect: Dialect): string {
  return command(dialect, ['<logout/>']);
}

export function loginFrame(dialect: Dialect, { clientId, password }: Account, services: LoginServices): string {
  const extensions = services.extensions.map((uri) => leaf('extURI', uri));
  return command(
    dialect,
    nested('login', [
      leaf('clID', clientId),
      leaf('pw', password),
      ...nested('options', [leaf('version', '1.0'), leaf('lang', services.language)]),
      ...nested('svcs', [
        ...services.objects.map((uri) => leaf('objURI', uri)),
        ...(extensions.length > 0 ? nested('svcExtension', extensions) : []),
      ]),
    ]),
  );
}

/** The account as it stands once the registry has accepted this login. */
export function accountAfter(loginText: string): Account & { readonly isNewPassword: boolean } {
  const login = parseXml(loginText).root?.child('command', 'login');
  const newPassword = login?.child('newPW')?.value;
  return {
    clientId: login?.child('clID')?.value ?? '',
    password: newPassword || (login?.child('pw')?.value ?? ''),
    services: servicesIn(login),
    isNewPassword: Boolean(newPassword),
  };
}

function command(dialect: Dialect, verb: readonly string[]): string {
  return frame(dialect, nested('command', [...verb, leaf('clTRID', `epp-${randomUUID()}`)]));
}

function frame({ namespaces }: Dialect, lines: readonly string[]): string {
  return [XML_DECLARATION, `<epp xmlns="${namespaces.epp}">`, ...lines.map((line) => `  ${line}`), '</epp>'].join('\n');
}

function nested(name: string, lines: readonly string[]): string[] {
  return [`<${name}>`, ...lines.map((line) => `  ${line}`), `</${name}>`];
}

function leaf(name: string, value: string): string {
  return `<${name}>${escapeXml(value)}</${name}>`;
}
