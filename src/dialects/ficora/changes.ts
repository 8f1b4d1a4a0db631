import type { Telling } from '../../epp/deeds/telling';
import type { Command } from '../../epp/envelope';
import { truthOf } from '../../epp/replies/words';
import type { XmlElement } from '../../xml/element';
import { updateOperations } from './operations';

const LOCK_STEPS = new Map([
  ['activate', 'turn the registry lock on'],
  ['deactivate', 'turn the registry lock off'],
  ['requestkey', 'text a key for the registry lock'],
]);

export function tellChange(command: Command, telling: Telling): void {
  const { verb, payload, extensions } = command;
  if (verb.local === 'delete' && extensions[0]) tellDeletion(extensions[0], telling);
  if (payload?.local === 'autorenew') tellAutoRenewal(payload.child('value'), telling);
  if (verb.local === 'transfer' && verb.attributeValue('op') === 'request') {
    telling.headline(undefined, 'transfer to this registrar now');
    if (payload?.child('ns')?.children[0]) telling.say(undefined, 'replaces the name servers, which turns DNSSEC off');
  }
  const [first, ...dropped] = updateOperations(command);
  if (first?.kind === 'lock')
    telling.say(
      undefined,
      LOCK_STEPS.get(first.parts[0].attributeValue('type') ?? '') ?? 'an unknown step of the lock',
    );
  if (first?.kind === 'holderKey') telling.say(first.parts, 'mail the holder a key for a change of holder');
  for (const { label, parts } of dropped) telling.say(parts, `Ficora ignores ${label} in this frame`);
  // The key that the old holder gives is presented here, not set.
  if (first?.kind === 'contacts') telling.omit(first.parts.filter(({ local }) => local === 'pwregistranttransfer'));
}

function tellDeletion(extension: XmlElement, telling: Telling): void {
  const date = extension.child('schedule', 'delDate');
  if (extension.child('cancel')) telling.headline(extension, 'restore, or cancel its scheduled deletion');
  else if (date) telling.headline(date, 'delete on', telling.day(date));
}

function tellAutoRenewal(value: XmlElement | undefined, telling: Telling): void {
  const isOn = truthOf(value?.value);
  if (isOn === undefined) telling.headline(undefined, 'set automatic renewal');
  else telling.headline(value, `turn automatic renewal ${isOn ? 'on' : 'off'}`);
}
