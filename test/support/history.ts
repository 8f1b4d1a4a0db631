import { answered } from '../../src/client/exchange';
import { historyEntryOf } from '../../src/client/history/entry';
import { domain, reply } from './frames';
import { profileAt } from './scripted-registry';

export const profile = profileAt('tls://epp.example:700');

export function exchangeOf(request = domain('info'), response = reply(1000), label = 'domain:info one.example') {
  const opening = { origin: 'user', label, startedAt: Date.now(), request } as const;
  return answered(opening, { body: Buffer.from(response) }, profile.dialect);
}

export const entryOf = (...frames: Parameters<typeof exchangeOf>) => historyEntryOf(profile, exchangeOf(...frames));
