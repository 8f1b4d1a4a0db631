import type { XmlElement } from '../../xml/element';
import type { Dialect } from '../dialect';
import { changesPassword } from '../effects';
import { mappingOf, type Command } from '../envelope';
import { truthOf } from '../replies/words';
import type { Telling } from './telling';

const TRANSFERS = new Map([
  ['request', 'request the transfer to this registrar'],
  ['approve', 'approve the transfer to the other registrar'],
  ['reject', 'reject the transfer'],
  ['cancel', 'cancel the transfer'],
  ['query', 'ask about the transfer'],
]);

/** What a change means in standard EPP. */
export function tellStandardChange(command: Command, telling: Telling, dialect: Dialect): void {
  for (const restore of extensionsOf(command, 'rgp').flatMap((extension) => extension.all('restore'))) {
    const isReport = restore.attributeValue('op') === 'report';
    telling.say(isReport ? undefined : restore, isReport ? 'report on the restore' : 'restore');
  }
  tellVerb(command, telling, dialect);
  for (const extension of extensionsOf(command, 'secDNS')) tellDnssec(extension, telling);
}

function extensionsOf({ extensions }: Command, mapping: string): XmlElement[] {
  return extensions.filter(({ namespace }) => mappingOf(namespace) === mapping);
}

function tellVerb({ verb, payload, object }: Command, telling: Telling, { session }: Dialect): void {
  const [period, expiry] = [payload?.child('period'), payload?.child('curExpDate')];
  const op = verb.attributeValue('op') ?? '';
  switch (verb.local) {
    case 'create':
      if (object === 'domain' || period) return telling.headline(period, 'register', telling.period(period));
      return telling.headline(undefined, 'create');
    case 'renew': {
      const from = expiry ? ` from ${telling.day(expiry)}` : '';
      return telling.headline([period, expiry], 'renew', telling.period(period) + from);
    }
    case 'delete':
      return telling.headline(undefined, 'delete now');
    case 'transfer':
      telling.headline(undefined, TRANSFERS.get(op) ?? 'an unknown kind of transfer');
      return period && telling.say(period, 'renews', telling.period(period));
    case 'update':
      return payload && tellUpdate(payload, telling);
    case 'poll':
      return telling.headline(undefined, op === 'ack' ? 'remove the message from the queue for good' : 'poll');
    case 'login':
      telling.omit([verb.child('pw'), verb.child('newPW'), verb.child('options'), verb.child('svcs')]);
      return telling.headline(undefined, changesPassword(verb) ? 'change the account’s password' : 'log in');
    case 'logout':
      return telling.headline(undefined, session.sharesLogin ? 'end every connection of the account' : 'log out');
  }
}

function tellUpdate(update: XmlElement, telling: Telling): void {
  for (const holder of update.all('chg', 'registrant'))
    telling.say(holder, holder.value ? 'new holder' : 'no holder', telling.value(holder));
  for (const name of update.all('chg', 'name')) telling.say(name, 'rename to', telling.value(name));
  for (const key of update.all('chg', 'authInfo')) {
    const isSet = [key, ...key.descendants()].some(({ value }) => value !== '');
    telling.say(key, isSet ? 'new transfer key' : 'clears the transfer key');
  }
  for (const hold of update.all('add', 'status').filter((status) => status.attributeValue('s') === 'clientHold'))
    telling.say(hold, 'adds', `${telling.outline(hold)}, which takes it out of the DNS`);
  tellEdits(update, telling);
}

function tellDnssec(extension: XmlElement, telling: Telling): void {
  if (extension.local === 'create') return telling.say(undefined, 'turns DNSSEC on');
  const all = extension.child('rem', 'all');
  const adds = extension.all('add').some(({ children }) => children.length > 0);
  if (all && truthOf(all.value)) telling.say(all, adds ? 'replaces every DNSSEC record' : 'turns DNSSEC off');
  tellEdits(extension, telling);
  if (!adds && !all && extension.child('rem')?.children[0])
    telling.say(undefined, 'turns DNSSEC off if no other record remains');
}

function tellEdits(update: XmlElement, telling: Telling): void {
  for (const [part, kind] of Object.entries({ rem: 'removes', add: 'adds', chg: 'sets' })) {
    for (const holder of update.all(part)) {
      const untold = holder.children.filter((child) => !telling.isTold(child));
      if (untold.length > 0) telling.say(untold, kind, untold.map((child) => telling.outline(child)).join(', '));
      telling.omit(holder);
    }
  }
}
