import type { Telling } from '../../epp/deeds/telling';
import type { Command } from '../../epp/envelope';

export function tellChange({ verb, payload }: Command, telling: Telling): void {
  if (verb.local === 'transfer' && verb.attributeValue('op') === 'request')
    telling.headline(undefined, 'transfer to this registrar now');
  if (verb.child('sendAuthInfo')) telling.headline(undefined, 'mail the transfer key to its contacts');
  if (verb.child('test')) telling.headline(undefined, 'order a technical check');
  const [nsset, keyset] = [payload?.child('chg', 'nsset'), payload?.child('chg', 'keyset')];
  if (nsset?.value === '') telling.say(nsset, 'unlinks the nsset, which takes it out of the DNS');
  if (keyset?.value === '') telling.say(keyset, 'unlinks the keyset, which turns DNSSEC off');
}
