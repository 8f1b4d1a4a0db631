import type { Command } from '../../../epp/envelope';
import { adviceIn } from '../../../epp/replies/advice';
import { entryOf, type Account, type Failure, type Reading, type Replies } from '../../../epp/replies/reader';
import { joined, keyOf, onDay, subjectOf } from '../../../epp/replies/words';
import type { XmlElement } from '../../../xml/element';
import { replies as standard } from '../../ietf/replies';
import { readCheck, readCreation, readTransfer } from '../../ietf/replies/objects';
import { NASK_REASONS } from '../reasons';
import { MESSAGE_READERS } from './messages';
import { readReport, readReportNotice } from './reports';

const ADVICE = {
  2002: 'Log in first, and send the JSESSIONID cookie of the latest answer with every request.',
  '2002 login': 'This session is already logged in. Leave the login out.',
  2103: 'NASK takes only the extensions that the login asked for. Add this one to svcExtension.',
  2104: 'Ask for the prepaid balance with the paymentFunds report, and add funds.',
  '2304 renew': 'Read the domain with info. One that was not renewed in time is BLOCKED, and needs extdom:reactivate.',
};

/** By reason code: what to try beyond what its meaning says, after which verb, and the element of the request that it is about. */
const REMEDIES: Readonly<
  Record<string, { readonly advice?: string; readonly verb?: string; readonly about?: string }>
> = {
  4001: { advice: 'Check the name with future:check.', about: 'name' },
  4002: { advice: 'A name takes one future at a time; future:check says when it is free.', about: 'name' },
  4007: { advice: 'Add the authInfo to the command.', about: 'pw' },
  4012: { advice: 'If the name is free, register it with domain:create.', about: 'name' },
  4027: { about: 'pw' },
  6001: { advice: 'Check which registrar manages it.' },
  6005: { advice: 'NASK’s passwords also expire. Do not keep trying, or the account may be locked.' },
  7005: { advice: 'Use it as it is, or change it with host:update.', about: 'name' },
  7017: { advice: 'Register the parent domain first.' },
  8006: { advice: 'Give at least one change.' },
  8038: { about: 'pw' },
  8046: { advice: 'There is no need to send it.' },
  9002: { advice: 'Get the current one from the holder; spaces around it count.', about: 'pw' },
  9006: { about: 'curExpDate' },
  9011: { advice: 'Check the id with contact:check, or create the contact first.', about: 'registrant' },
  9012: { about: 'ns' },
  9017: { advice: 'Use a name directly under .pl, or under one of NASK’s second-level zones.', about: 'name' },
  9020: { advice: 'Wait for the next period.' },
  9028: { advice: 'Choose another, or put a future on it.', about: 'name' },
  9039: { advice: 'Give at least one change.' },
  9041: { about: 'name' },
  9055: { advice: 'Leave it out of the update.', about: 'status' },
  9057: { advice: 'Leave it out of the update.', about: 'ns' },
  9073: { advice: 'Nothing can be done with it until it is released, after about five days.', about: 'name' },
  9076: { advice: 'To get the name, transfer it or put a future on it.', verb: 'create', about: 'name' },
  9095: { about: 'pw' },
  13001: { advice: 'Check the frame, and that its namespaces are of the version that this server speaks.' },
};

function reasonCodesIn(result: XmlElement | undefined): string[] {
  return [...new Set(result?.descendants('reasonCode').map(({ value }) => value))];
}

function remedyFor(reasonCode: string, { request }: Failure): string | undefined {
  const { advice, verb } = entryOf(REMEDIES, reasonCode) ?? {};
  return !verb || !request || request.verb.local === verb ? advice : undefined;
}

function advise(failure: Failure): string | undefined {
  const advice = reasonCodesIn(failure.result).flatMap((code) => [
    NASK_REASONS[Number(code)]?.meaning,
    remedyFor(code, failure),
  ]);
  return joined(' ', ...new Set(advice)) || adviceIn(ADVICE, failure);
}

/** Only where the request has one element that it can be. */
function culpritOf(result: XmlElement, { payload }: Command): XmlElement | undefined {
  const about = entryOf(REMEDIES, reasonCodesIn(result)[0] ?? '')?.about;
  const suspects = about && payload ? payload.descendants(about) : [];
  const hasRivals = about === 'registrant' && payload?.descendants('contact')[0] !== undefined;
  return suspects.length === 1 && !hasRivals ? suspects[0] : undefined;
}

const NO_DOMAIN_FOR_FUTURE = '4012';

const HOLDS = new Map([
  ['book', 'reserved'],
  ['taste', 'being tasted'],
]);

/** A registration lasts a year or more, and a reservation or a tasting some days. */
const LONGEST_HOLD_MS = 90 * 86_400_000;

/** A reservation is answered like a registration. The request tells them apart, or else the dates do. */
function readDomainCreation(data: XmlElement, reading: Reading): Account {
  const account = (MESSAGE_READERS['domain:creData'] ?? readCreation)(data, reading);
  const asked = reading.request?.extensions.flatMap(({ children }) => children) ?? [];
  const hold =
    reading.request || reading.isMessage ? asked.map(({ local }) => HOLDS.get(local)).find(Boolean) : holdByDates(data);
  if (!hold) return account;
  const summary = `${subjectOf(keyOf(data))} is ${hold}${onDay(data.child('exDate'), ' until')}; a second create registers it`;
  return { ...account, summary, title: 'Not yet registered' };
}

function holdByDates(data: XmlElement): string | undefined {
  const timeOf = (local: string): number => Date.parse(data.child(local)?.value ?? '');
  return timeOf('exDate') - timeOf('crDate') < LONGEST_HOLD_MS ? 'reserved or being tasted' : undefined;
}

/** A name that has no domain has no future to look up. */
function readFutureCheck(data: XmlElement, reading: Reading): Account {
  return readCheck(data, reading, ({ parent }) => parent?.child('reason')?.value !== NO_DOMAIN_FOR_FUTURE);
}

/** The holder decides, not the losing registrar. */
function readHoldersTransfer(data: XmlElement, reading: Reading): Account {
  const account = readTransfer(data, reading);
  const waits = data.child('trStatus')?.value === 'pending' && 'the holder confirms it by the link in NASK’s mail';
  return { ...account, summary: joined('; ', account.summary, waits) };
}

function noteOn({ local, namespace }: XmlElement): string | undefined {
  if (local !== 'consentForPublishing' || namespace.endsWith('-1.0')) return undefined;
  return 'NASK ignores this: it does not publish a private person’s data.';
}

export const replies: Replies = {
  readers: {
    ...standard.readers,
    ...MESSAGE_READERS,
    'domain:creData': readDomainCreation,
    'future:chkData': readFutureCheck,
    trnData: readHoldersTransfer,
    'extreport:reportData': readReport,
    extreportData: readReportNotice,
    'extcon:infData': () => ({ title: 'More about the contact' }),
  },
  advise,
  culpritOf,
  noteOn,
};
