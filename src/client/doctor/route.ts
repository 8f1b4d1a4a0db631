import type { Socket } from 'node:net';
import { addressOf, isLoopback, type Profile } from '../../config/profile';
import { quote } from '../../text/phrases';
import { passed, type Verdict } from './step';

export const LOOKUP_BY_PROXY: Verdict = { status: 'skipped', detail: 'The proxy looks the name up.' };

export function proxyVerdict(proxy: string): Verdict {
  return passed([
    `The ${proxy.startsWith('http:') ? 'HTTP' : 'SOCKS5'} proxy at ${addressOf(proxy)} takes the request.`,
  ]);
}

export function connectVerdict({ remoteAddress, remotePort, localAddress }: Socket, profile: Profile): Verdict {
  if (profile.proxy)
    return passed([`The proxy has connected to ${addressOf(profile.url)}. The registry sees the proxy’s IP address.`]);
  return passed([`Connected to ${remoteAddress}, port ${remotePort}, from ${localAddress}.`, ...ignoredProxy(profile)]);
}

/** The variable's value is not shown: it may hold a password. */
export function ignoredProxy({ proxy }: Profile): string[] {
  const variable = ['HTTPS_PROXY', 'https_proxy', 'ALL_PROXY', 'all_proxy'].find((name) => process.env[name]);
  return variable && !proxy
    ? [`${quote(variable)} is set, but is not used; to go that way, set the profile’s \`proxy\`.`]
    : [];
}

export function routeCure({ url, proxy }: Profile): string | undefined {
  return proxy || isLoopback(url)
    ? undefined
    : 'If the registry admits listed addresses only, connect from one with `proxy` or `localAddress`.';
}
