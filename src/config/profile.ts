import type { Dialect } from '../epp/dialect';
import { didYouMean, listOf, nearest, quote } from '../text/phrases';
import { libraries } from '../xml/libraries';

/** Paths are absolute. */
export interface TlsSettings {
  readonly cert?: string;
  readonly key?: string;
  readonly pfx?: string;
  readonly ca?: string;
  readonly passphraseEnv?: string;
  readonly servername?: string;
  /** Of the one server certificate that is accepted. */
  readonly fingerprint?: string;
}

export interface LoginSettings {
  readonly lang?: string;
  readonly with?: readonly string[];
  readonly without?: readonly string[];
  readonly longPassword?: boolean;
}

/** An account at a registry. It holds no secret. */
export interface Profile {
  readonly name: string;
  readonly dialect: Dialect;
  /** `tls://`, `https://`, or `tcp://` on loopback. */
  readonly url: string;
  readonly clientId: string;
  readonly passwordEnv?: string;
  readonly tls: TlsSettings;
  /** `socks5://` or `http://`, without a password. */
  readonly proxy?: string;
  readonly proxyPasswordEnv?: string;
  readonly localAddress?: string;
  readonly login?: LoginSettings;
  /** The zones that its registry serves. */
  readonly zones?: readonly string[];
  readonly production: boolean;
  /** One of our practice registries listens there, so it can be given controls. */
  readonly practice?: boolean;
  readonly timeoutSeconds: number;
  /** These two replace the registry's own figures, which do not apply on loopback. 0 turns one off. */
  readonly keepAliveSeconds?: number;
  readonly messagesPerMinute?: number;
  readonly variables: Readonly<Record<string, string>>;
}

/** Two registrars on the practice registry of the frame's dialect. */
export const PRACTICE_PROFILES = ['practice', 'practice-b'] as const;
export type PracticeProfileName = (typeof PRACTICE_PROFILES)[number];

export function isPracticeProfile(name: string): name is PracticeProfileName {
  return (PRACTICE_PROFILES as readonly string[]).includes(name);
}

/** Without the brackets of an IPv6 address. */
export function hostOf(url: string): string {
  return new URL(url).hostname.replace(/^\[|\]$/g, '').toLowerCase();
}

export function isLoopback(url: string): boolean {
  const host = hostOf(url);
  return host === 'localhost' || host === '::1' || (libraries.net().isIP(host) === 4 && host.startsWith('127.'));
}

/** The server is on this machine. Through a proxy, a loopback address is the proxy's. */
export function isLocal({ url, proxy }: Pick<Profile, 'url' | 'proxy'>): boolean {
  return !proxy && isLoopback(url);
}

const USUAL_PORTS: Readonly<Record<string, number>> = { 'https:': 443, 'http:': 80, 'socks5:': 1080, 'socks5h:': 1080 };

export function portOf(url: string): number {
  const { port, protocol } = new URL(url);
  return port ? Number(port) : (USUAL_PORTS[protocol] ?? 700);
}

/** "epp.example:700" */
export function addressOf(url: string): string {
  return `${new URL(url).hostname}:${portOf(url)}`;
}

export function noSuchProfile(name: string, known: readonly string[]): string {
  const advice = didYouMean(nearest(name, known)) || ` The profiles are ${listOf(known.map(quote), 'and')}.`;
  return `There is no profile ${quote(name)}.${advice}`;
}
