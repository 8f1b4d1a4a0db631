import type { Command } from '../../../epp/envelope';
import { adviceIn } from '../../../epp/replies/advice';
import type { Account, Failure, Reading, Replies } from '../../../epp/replies/reader';
import { infoOn } from '../../../epp/replies/steps';
import { isUnsetDate, joined, onDay, spoken, truthOf, keyOf, subjectOf } from '../../../epp/replies/words';
import { countOf } from '../../../text/phrases';
import type { XmlElement } from '../../../xml/element';
import { replies as standard } from '../../ietf/replies';
import { readInfo, WITHHELD } from '../../ietf/replies/objects';

const ADVICE = {
  2001: 'Declare xmlns:domain or xmlns:contact on the object’s own element, keep the usual prefixes, and check the frame as Ficora’s.',
  2002: 'Log in again. A logout on any connection of this account ends all of them.',
  '2002 login': 'The account is already logged in, perhaps on another connection. Carry on without a login.',
  2005: 'See what the registry’s message names, and check its form: Ficora has its own rules for identifiers, postcodes and phone numbers.',
  2104: 'Ask for the balance with <check><balance/></check>, and add funds.',
  2200: 'Check the user id and the password, and that the account has this client certificate and your IP address on record. Do not keep trying: the account may be locked.',
  2202: 'A transfer key works once, and for a month. Get a new one from the holder.',
  '2201 delete':
    'Only the registrar that created a contact can delete it. A domain, or a host under it, is its sponsor’s.',
  '2304 delete':
    'Read the domain with info. A deletion can be cancelled only while it is scheduled, or in the grace period.',
  '2306 delete': 'A deletion is scheduled at most a year ahead, and not after the expiry date.',
  2304: 'Read the domain with info. A registry lock blocks updates and transfers until it is deactivated.',
  7010: 'Connect and log in again. A session lasts 45 hours at most.',
  7020: 'Connect and log in again. To keep a session, send something at least every 30 minutes.',
  7030: 'Choose a new password that this account has never had.',
  7040: 'Wait until the maintenance is over, then connect again.',
};

const KEY_ADVICE = new Map([
  ['authkey', 'A lock key works for one day. Order a new one with an update whose registrylock has type="requestkey".'],
  [
    'pwregistranttransfer',
    'A change of holder needs the holder transfer key, which the registry sends to the present holder. Order a new one.',
  ],
]);

const STRONG_KEY =
  'See what the registry’s message names. A transfer key needs 8 to 64 characters, with a lower-case letter, an upper-case letter, a digit and a special character.';

/** 2202 is about whichever key the command held. */
function advise(failure: Failure): string | undefined {
  const { code, request } = failure;
  if (code === 2005 && (!request || request.payload?.descendants('pw')[0])) return STRONG_KEY;
  const held = code === 2202 ? (request?.payload?.descendants() ?? []) : [];
  return held.map(({ local }) => KEY_ADVICE.get(local)).find(Boolean) ?? adviceIn(ADVICE, failure);
}

/** Another registrar's object comes with zeros, and dates in year 1, in place of its data. No contact has role 0. */
export function isWithheld(data: XmlElement | undefined): boolean {
  if (data?.local === 'postalInfo') return isWithheld(data.parent);
  if (data?.child('role')) return data.child('role')?.value === '0';
  return isUnsetDate(data?.child('crDate')?.value ?? '') && !data?.child('status')?.attributeValue('s');
}

function outcomeOf({ verb, payload, extensions: [extension] }: Command): string | undefined {
  if (!payload) return undefined;
  const name = subjectOf(keyOf(payload));
  if (verb.local === 'delete' && extension?.child('cancel'))
    return `The deletion of ${name} is cancelled; its expiry date stays`;
  const scheduled = verb.local === 'delete' && onDay(extension?.child('schedule', 'delDate'));
  if (scheduled) return `${name} will be deleted${scheduled}`;
  const renews = payload.local === 'autorenew' ? truthOf(payload.child('value')?.value) : undefined;
  return renews === undefined ? undefined : `Automatic renewal of ${name} is ${renews ? 'on' : 'off'}`;
}

function readDomain(data: XmlElement, reading: Reading): Account {
  if (isWithheld(data)) return readInfo(data, reading, WITHHELD);
  const renews = truthOf(data.child('autorenew')?.value);
  const records = data.all('dsData').length;
  return readInfo(
    data,
    reading,
    renews !== undefined && `auto-renew ${renews ? 'on' : 'off'}`,
    truthOf(data.child('registrylock')?.value) && 'registry lock on',
    records > 0 && countOf(records, 'DS record'),
  );
}

/** In a poll message `trnData` only names the domain or contact, whatever the event was. */
function readTransfer(data: XmlElement, { isMessage, response, dialect }: Reading): Account {
  const value = data.child('name')?.value ?? '';
  const steps = infoOn({ kind: value.includes('.') ? 'domain' : 'contact', value }, dialect);
  if (isMessage) {
    const event = response.child('msgQ', 'msg')?.value || 'Poll message';
    return { summary: joined(': ', event, value && spoken(value)), title: 'Object of the message', steps };
  }
  const [status, requester] = ['trStatus', 'reID'].map((local) => data.child(local)?.value);
  const outcome = status === 'Transferred' ? 'was transferred' : `has the transfer status ${status || 'unknown'}`;
  return {
    summary: joined(', at the request of ', `${spoken(value)} ${outcome}`, requester),
    title: 'Transfer',
    steps,
  };
}

function readBalance(amount: XmlElement, { layout }: Reading): Account {
  const timestamp = amount.parent?.child('timestamp');
  return {
    summary: `The balance is ${amount.value}${onDay(timestamp, ' as of')}`,
    sections: layout.fields('Balance', timestamp ? [amount, timestamp] : [amount]),
  };
}

function noteOn({ local, value, parent }: XmlElement): string | undefined {
  const truth = truthOf(value);
  if (truth !== undefined && isWithheld(parent)) return 'Withheld: this is a placeholder, not the real value.';
  if (local === 'registrylock' && truth !== undefined)
    return truth ? 'Locked: updates and transfers are refused.' : 'Not locked.';
  if (local === 'autorenew' && truth !== undefined)
    return truth ? 'On: the registry renews it before it expires.' : 'Off.';
  const lacksZone = local !== 'birthDate' && /^\d{4}-\d\d-\d\dT[\d:.]+$/.test(value);
  return lacksZone ? 'No time zone is given; probably Finnish time.' : undefined;
}

export const replies: Replies = {
  readers: {
    ...standard.readers,
    'domain:infData': readDomain,
    'contact:infData': (data, reading) => readInfo(data, reading, isWithheld(data) && WITHHELD),
    trnData: readTransfer,
    balanceamount: readBalance,
    'domain-ext:deletiondate': (data) => ({
      summary: onDay(data.child('schedule', 'delDate'), 'to be deleted on'),
      title: 'Scheduled deletion',
    }),
  },
  advise,
  outcomeOf,
  noteOn,
};
