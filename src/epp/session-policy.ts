import type { XmlElement } from '../xml/element';
import type { Dialect } from './dialect';

export interface RegistryAddress {
  readonly title: string;
  readonly url: string;
  readonly production: boolean;
  readonly note?: string;
}

/** What a registry asks of those who connect, as sentences for someone who cannot. */
export interface AccessAdvice {
  /** Present if the registry is known to need a client certificate. */
  readonly certificate?: string;
  /** Present if the registry is known to admit listed IP addresses only. */
  readonly allowList?: string;
  /** The registry knows a client certificate by its MD5 fingerprint. */
  readonly checksMd5?: boolean;
  /** By the code that refuses a connection or a login. */
  readonly refusals?: Readonly<Record<number, string>>;
}

/** In characters. */
export interface PasswordLimits {
  readonly least: number;
  readonly most: number;
  readonly leastWhenNew?: number;
}

/** How a registry wants a session to be held. */
export interface SessionPolicy {
  /** `tcp` is RFC 5734. */
  readonly transport: 'tcp' | 'https';
  /** To offer to the user. Nothing connects to one unless a profile names it. */
  readonly addresses: readonly RegistryAddress[];
  readonly access: AccessAdvice;
  /** An idle session gets a hello this often. */
  readonly keepAliveSeconds: number;
  /** A hello does not reach the session here, so a poll request takes its place. */
  readonly keepsAliveByPoll?: boolean;
  readonly passwords: PasswordLimits;
  /** For all of an account's sessions together. */
  readonly messagesPerMinute?: number;
  /** The usual prefixes of what a login asks for, whatever the greeting says. */
  readonly loginObjects: readonly string[];
  readonly loginExtensions: readonly string[];
  /** A login also asks for everything that the greeting offers. */
  readonly followsGreeting: boolean;
  /** One logout ends every connection of the account, so it is never sent unasked. */
  readonly sharesLogin: boolean;
  /** The registry hangs up, without an answer, on a longer request. */
  readonly maxRequestBytes?: number;
  readonly hangsUpOnMalformedXml?: boolean;
  /** After these results the session is over. */
  readonly endingCodes: readonly number[];
  /** Those among them that say that the session had run out before the command came. */
  readonly expiryCodes: readonly number[];
  /** The login can run out unnoticed, and commands are then refused with this code. */
  readonly lapsedLoginCode?: number;
  /** For codes that mean something else in mid-session than at login. */
  readonly midSessionMeanings?: Readonly<Record<number, string>>;
}

export const STANDARD_SESSION: SessionPolicy = {
  transport: 'tcp',
  addresses: [],
  access: {},
  // Where the idle limit is not known, it is taken to be five minutes or more.
  keepAliveSeconds: 240,
  passwords: { least: 6, most: 16 },
  loginObjects: [],
  loginExtensions: [],
  followsGreeting: true,
  sharesLogin: false,
  endingCodes: [1500, 2500, 2501, 2502],
  expiryCodes: [],
};

export interface LoginServices {
  readonly objects: readonly string[];
  readonly extensions: readonly string[];
  readonly language: string;
}

/** What a greeting's `svcMenu` offers, or a `login` asks for. */
export function servicesIn(parent: XmlElement | undefined): LoginServices {
  const values = (local: string): string[] =>
    (parent?.descendants(local) ?? []).map(({ value }) => value).filter(Boolean);
  const languages = values('lang');
  const language = languages.includes('en') ? 'en' : (languages[0] ?? 'en');
  return { objects: values('objURI'), extensions: values('extURI'), language };
}

export function loginServices(
  { session, namespaces }: Dialect,
  greeting: XmlElement | undefined,
  {
    lang,
    with: added = [],
    without = [],
  }: { lang?: string; with?: readonly string[]; without?: readonly string[] } = {},
): LoginServices {
  const offered = servicesIn(session.followsGreeting ? greeting?.child('greeting', 'svcMenu') : undefined);
  const joined = (prefixes: readonly string[], more: readonly string[]): string[] => [
    ...new Set([...prefixes.flatMap((prefix) => namespaces[prefix] ?? []), ...more]),
  ];
  const usual = joined(session.loginObjects, offered.objects);
  const listed = servicesIn(greeting?.child('greeting', 'svcMenu')).objects;
  const objects = usual.length > 0 ? usual : joined(['domain', 'contact', 'host'], []);
  const isObject = (uri: string): boolean => listed.includes(uri) || objects.includes(uri);
  const chosen = (uris: readonly string[]): string[] => [...new Set(uris)].filter((uri) => !without.includes(uri));
  return {
    objects: chosen([...objects, ...added.filter(isObject)]),
    extensions: chosen([
      ...joined(session.loginExtensions, offered.extensions),
      ...added.filter((uri) => !isObject(uri)),
    ]),
    language: lang ?? offered.language,
  };
}

/** Why the registry would hang up on this request without a word, if it would. */
export function hangUpCause({ session, registry }: Dialect, text: string, isMalformed: boolean): string | undefined {
  const { maxRequestBytes = Infinity, hangsUpOnMalformedXml } = session;
  const bytes = Buffer.byteLength(text);
  if (bytes > maxRequestBytes) {
    const [most, actual] = [maxRequestBytes, bytes].map((count) => count.toLocaleString('en-US'));
    return `${registry} hangs up without an answer on more than ${most} bytes, and this frame has ${actual}. Split it.`;
  }
  if (!isMalformed || !hangsUpOnMalformedXml) return undefined;
  return `${registry} hangs up without an answer on malformed XML, or XML that is not a command, such as this frame.`;
}
