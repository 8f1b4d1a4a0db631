import type { Account, Reader, Reading, Step } from '../../../epp/replies/reader';
import { infoOn, MOST_OBJECTS, renewing } from '../../../epp/replies/steps';
import { dayOf, joined, onDay, spokenList, told } from '../../../epp/replies/words';
import type { XmlElement } from '../../../xml/element';
import { readCreation, readEvent } from '../../ietf/replies/objects';

/** Some messages name a domain directly, others inside `domain`, `future` or `taste`. */
function namesIn(data: XmlElement): string[] {
  return data.descendants('name').map(({ value }) => value);
}

function forEachDomain(data: XmlElement, steps: (key: { kind: string; value: string }) => Step[]): Step[] {
  return namesIn(data)
    .slice(0, MOST_OBJECTS)
    .flatMap((value) => steps({ kind: 'domain', value }));
}

function notice(title: string, sentence: (names: string) => string, domain: 'remains' | 'is gone' = 'remains'): Reader {
  return (data, { dialect }) => ({
    summary: sentence(spokenList(namesIn(data)) || 'a domain') + onDay(data.descendants('date')[0]),
    title,
    steps: domain === 'remains' ? forEachDomain(data, (key) => infoOn(key, dialect)) : [],
  });
}

function readLostDelegation(data: XmlElement, reading: Reading): Account {
  return notice('Delegation', (names) => `${names} lost the name server ${told(data, 'ns')}`)(data, reading);
}

function readExpiry(data: XmlElement, { dialect }: Reading): Account {
  const expiry = data.child('exDate');
  return {
    summary: `${spokenList(namesIn(data))} will expire${onDay(expiry)}`,
    title: 'Expiry',
    steps: forEachDomain(data, (key) => [...renewing(key, dayOf(expiry), dialect), ...infoOn(key, dialect)]),
  };
}

function readAuthInfo(data: XmlElement, reading: Reading): Account {
  const holder = data.child('registrant', 'id')?.value;
  const sentence = (names: string): string =>
    joined(' and of its holder ', `The registry hands over the authInfo of ${names}`, holder);
  return notice('AuthInfo', sentence)(data, reading);
}

function readPurge(data: XmlElement): Account {
  const ids = data.all('id').map(({ value }) => value);
  return {
    summary: `The registry deleted the contact${ids.length > 1 ? 's' : ''} ${spokenList(ids)}${onDay(data.child('executionDate'))}`,
    title: 'Deleted contacts',
  };
}

function readShortage(data: XmlElement): Account {
  const funds = `Funds of ${told(data, 'accountLevel')} in the ${told(data, 'accountType')} account`;
  return { summary: `${funds} are too low for ${told(data, 'serviceName')} on ${told(data, 'name')}`, title: 'Funds' };
}

export const MESSAGE_READERS: Readonly<Record<string, Reader>> = {
  'domain:creData': (data, reading) =>
    reading.isMessage
      ? readEvent(data, reading, 'Reservation', 'is now reserved for you, through your future')
      : readCreation(data, reading),
  dlgData: readLostDelegation,
  expData: readExpiry,
  pollAuthInfo: readAuthInfo,
  pollDomainBlocked: notice('Blockade', (names) => `The registry blocked ${names}`),
  pollDomainUnblocked: notice('Blockade', (names) => `The registry lifted the blockade of ${names}`),
  pollDomainLocked: notice('Lock', (names) => `The registry locked ${names}`),
  pollDomainUnlocked: notice('Lock', (names) => `The registry unlocked ${names}`),
  pollDomainJudicialRemoved: notice('Court ruling', (names) => `A court ruling removed ${names}`, 'is gone'),
  pollFutureRemoved: notice('Future removed', (names) => `A blockade removed the future on ${names}`),
  pollTasteRemoved: notice('Tasting ended', (names) => `The registry ended the tasting of ${names}`, 'is gone'),
  pollDomainAutoRenewed: notice('Automatic renewal', (names) => `The registry automatically renewed ${names}`),
  pollDomainAutoRenewFailed: notice('Automatic renewal', (names) => `The automatic renewal of ${names} failed`),
  pollDomainDelegationOnHold: notice('Delegation', (names) => `The delegation of ${names} was put on hold`),
  'extcon:delData': readPurge,
  passwdReminder: (data) => ({
    summary: `Your login password expires${onDay(data.child('exDate')) || ' soon'}; change it with newPW`,
    title: 'Password',
  }),
  accountBalanceInsufficient: readShortage,
  accountBalanceCrossed: (data) => ({
    summary: `The ${told(data, 'accountType')} account has reached its warning level of ${told(data, 'notificationLevel')}`,
    title: 'Funds',
  }),
};
