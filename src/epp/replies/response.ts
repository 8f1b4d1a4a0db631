import { countOf, listOf } from '../../text/phrases';
import type { XmlElement } from '../../xml/element';
import { mappingOf } from '../envelope';
import type { Section } from '../explanation';
import type { Result } from '../results';
import { labelOf } from './labels';
import { entryOf, type Account, type Reading, type Step } from './reader';
import { acknowledging, infoOn, NEXT_MESSAGE } from './steps';
import { joined, keyOf, NO_NAME, spoken } from './words';

/** After these errors, the state of the object tells why. */
const EXPLAINED_BY_INFO = new Set([2105, 2106, 2201, 2300, 2301, 2302, 2304, 2305, 2308, 2400]);
const CHANGES = new Set(['create', 'update', 'renew', 'transfer']);
const PLACEHOLDERS = 'The command failed, so this may be a skeleton of empty values, not the data of an object.';

/** `asked` names the request, if it is known: "domain:update example.cz". */
export function readResponse(reading: Reading, result: Result, asked: string | undefined): Account {
  return result.ok ? readSuccess(reading, result, asked) : readFailure(reading, result, asked);
}

function readSuccess(reading: Reading, result: Result, asked: string | undefined): Account {
  const { response, layout, isMessage } = reading;
  const accounts = dataIn(response).map((data) => accountOf(data, reading));
  const data = accounts.flatMap(({ sections = [] }) => sections);
  const queue = layout.fields(isMessage ? 'Poll message' : 'Poll queue', response.all('msgQ'));
  const told = (areAsides: boolean): string =>
    joined('; ', ...accounts.slice(0, 5).map(({ summary, isAside = false }) => isAside === areAsides && summary));
  const steps = accounts.flatMap((account) => account.steps ?? []);
  return {
    summary: joined('; ', told(false) || plainSummary(reading, result, asked), told(true), unlistedNote(response)),
    sections: [...data, ...queue, ...resultSections(reading)],
    steps: isMessage
      ? [...acknowledging(response.child('msgQ')?.attributeValue('id')), ...steps]
      : [...steps, ...infoAfterChange(reading), ...(waitingIn(response) ? [NEXT_MESSAGE] : [])],
  };
}

function readFailure(reading: Reading, result: Result, asked: string | undefined): Account {
  const { response, layout, request } = reading;
  const { code = 0 } = result;
  const data = dataIn(response).flatMap((element) => {
    const sections = layout.sections(element, titleOf(element));
    return element.parent?.local === 'extension' && reasonIn(element)
      ? sections
      : sections.map((section) => ({ ...section, note: joined(' ', PLACEHOLDERS, section.note) }));
  });
  const queue = layout.fields('Poll queue', response.all('msgQ'));
  const needsInfo = EXPLAINED_BY_INFO.has(code) || (request?.verb.local === 'renew' && [2004, 2306].includes(code));
  return {
    summary: joined(' — ', joined(': ', asked, result.meaning), detailOf(reading, result)),
    sections: [...resultSections(reading), ...data, ...queue],
    steps: [
      ...(needsInfo && request?.verb.local !== 'info' ? infoOnRequest(reading) : []),
      ...(code === 2303 && request?.verb.local === 'poll' ? [NEXT_MESSAGE] : []),
    ],
  };
}

/** FRED puts a poll message's data inside its `msg`. */
function dataIn(response: XmlElement): XmlElement[] {
  const inMessage = response
    .all('msgQ', 'msg')
    .flatMap(({ children }) => children.filter((child) => child.children[0]));
  const holders = [...response.all('resData'), ...response.all('extension')];
  return [...inMessage, ...holders.flatMap(({ children }) => children), ...unlistedIn(response)];
}

/** Under RFC 9038, data in a namespace that the login did not list comes inside the result. */
function unlistedIn(response: XmlElement): XmlElement[] {
  return response
    .all('result', 'extValue')
    .filter((extValue) => /not\s+in\s+login\s+services/.test(extValue.child('reason')?.value ?? ''))
    .flatMap((extValue) => extValue.child('value')?.children ?? []);
}

function unlistedNote(response: XmlElement): string | undefined {
  const names = [...new Set(unlistedIn(response).map(({ namespace }) => mappingOf(namespace)))];
  return names[0] && `the login did not list ${listOf(names, 'or', 3)}`;
}

function accountOf(data: XmlElement, reading: Reading): Account {
  const { readers } = reading.dialect.replies;
  const place = data.parent?.local;
  const isExtension = place === 'extension' || (place === 'value' && data.local !== 'chkData' && !keyOf(data).value);
  const reader =
    entryOf(readers, `${mappingOf(data.namespace)}:${data.local}`) ??
    (isExtension ? undefined : entryOf(readers, data.local));
  const read = reader?.(data, reading) ?? {};
  const account =
    read.summary?.includes(NO_NAME) && !keyOf(data).value ? { ...read, summary: valuesOf(data) || read.summary } : read;
  // Loose values are left for one section at the end, instead of one each.
  if (!reader && data.children.length === 0) return account;
  const rest = reading.layout.sections(data, account.title ?? titleOf(data));
  return { ...account, sections: [...(account.sections ?? []), ...rest] };
}

/** For data that is about no object, such as a balance. */
function valuesOf(data: XmlElement): string {
  const leaves = data.descendants().filter(({ children, value }) => !children[0] && value);
  return leaves
    .slice(0, 4)
    .map((leaf) => `${labelOf(leaf)} ${leaf.value.slice(0, 80)}`)
    .join('; ');
}

function titleOf(data: XmlElement): string {
  const mapping = mappingOf(data.namespace).slice(0, 40);
  return mapping && mapping !== 'epp' ? `${labelOf(data)} (${mapping})` : labelOf(data);
}

function resultSections({ response, layout }: Reading): Section[] {
  return [
    ...layout.fields('More data', [...response.all('resData'), ...response.all('extension')]),
    ...layout.fields('Result', [...response.all('result'), ...response.all('trID')]),
  ];
}

function plainSummary(reading: Reading, { code, meaning }: Result, asked: string | undefined): string {
  const { response, request, dialect, isMessage } = reading;
  const [data] = dataIn(response);
  if (isMessage) {
    const text = response.child('msgQ', 'msg')?.value;
    return `Poll message: ${text || (data ? titleOf(data) : 'no text')}`;
  }
  if (code === 1300) return meaning;
  const waiting = waitingIn(response);
  return joined(
    '; ',
    (request && dialect.replies.outcomeOf?.(request)) ??
      (asked ? `${asked}: ${meaning.charAt(0).toLowerCase()}${meaning.slice(1)}` : meaning),
    waiting > 0 && `${countOf(waiting, 'message')} in the poll queue`,
  );
}

/** The most telling thing that the registry said about an error. */
function detailOf({ response, dialect }: Reading, { message }: Result): string | undefined {
  const details = response.all('result').flatMap((result) => result.descendants());
  const quoted = details.find(
    ({ local, parent, value }) => parent?.local === 'value' && !local.startsWith('reason') && value,
  );
  const reasons = response.all('result', 'extValue', 'reason').flatMap(({ value }) => value || []);
  const reason = [...new Set(reasons)].join('; ') || details.map((each) => dialect.explainValue?.(each)).find(Boolean);
  // Ficora and others append their reason to the standard text.
  const appended = /[:;]\s+(.+)/.exec(message)?.[1];
  const inExtension = response.all('extension').map(reasonIn).find(Boolean);
  return (
    joined(' ', reason ?? appended ?? inExtension, quoted && `(${quoted.local} ${spoken(quoted.value)})`) || undefined
  );
}

/** Several registries give their reason in an extension of their own. */
function reasonIn(extension: XmlElement): string | undefined {
  return extension
    .descendants()
    .find(({ local, value }) => value && /^(?:msg|message|reason|detail|description|error\w*)$/i.test(local))?.value;
}

/** None after a logout, when there is no session to poll in. */
function waitingIn(response: XmlElement): number {
  if (response.child('result')?.attributeValue('code') === '1500') return 0;
  return Math.max(0, Number(response.child('msgQ')?.attributeValue('count')) || 0);
}

function infoAfterChange(reading: Reading): Step[] {
  const { request } = reading;
  if (!request || !CHANGES.has(request.verb.local)) return [];
  return infoOnRequest(reading, request.payload?.child('chg', 'name')?.value);
}

function infoOnRequest({ request, response, dialect }: Reading, renamedTo?: string): Step[] {
  // An answer that names the object knows better: Ficora assigns contact ids itself.
  if (!request?.payload || response.child('resData', 'creData')) return [];
  const key = keyOf(request.payload);
  return infoOn({ ...key, value: renamedTo || key.value }, dialect);
}
