import type { LookupAddress } from 'node:dns';
import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import { hostOf, type Profile } from '../../config/profile';
import { countOf, listOf, quote } from '../../text/phrases';
import { cancelled, SendError } from '../send-error';
import { connectionFailure } from '../transports/network-errors';
import { watch, type Patience } from '../transports/transport';
import { passed, type Verdict } from './step';

export type Lookup = (host: string) => Promise<readonly LookupAddress[]>;

/** Undefined if the profile gives an IP address, or leaves the name to its proxy. */
export async function addressesOf(
  profile: Profile,
  patience: Patience,
  find: Lookup = (host) => lookup(host, { all: true }),
): Promise<readonly LookupAddress[] | undefined> {
  const host = hostOf(profile.url);
  if (isIP(host) || profile.proxy) return undefined;
  const silence = `The lookup of ${quote(host)} got no answer within ${countOf(patience.seconds, 'second')}. Check your network and its name server.`;
  let stopWatching: (() => void) | undefined;
  return new Promise<readonly LookupAddress[]>((resolve, reject) => {
    stopWatching = watch(patience, (why) =>
      reject(why === 'cancel' ? cancelled('lookup') : new SendError('not-sent', 'lookup', silence)),
    );
    find(host).then(resolve, (error: unknown) => reject(connectionFailure(error, profile)));
  }).finally(() => stopWatching?.());
}

export function lookupVerdict({ url }: Profile, addresses: readonly LookupAddress[] | undefined): Verdict {
  if (!addresses) return passed([`${hostOf(url)} is an IP address already.`]);
  const found = addresses.map(({ address }) => address);
  return passed([`${quote(hostOf(url))} is at ${listOf(found, 'and')}.`]);
}
