import type { Dialect } from '../../../epp/dialect';
import type { Section } from '../../../epp/explanation';
import { dataAttributes } from '../../../epp/replies/entries';
import { capitalised } from '../../../epp/replies/labels';
import { entryOf, type Account, type Reading, type Step } from '../../../epp/replies/reader';
import { joined, told } from '../../../epp/replies/words';
import { countOf, listOf } from '../../../text/phrases';
import type { XmlElement } from '../../../xml/element';
import { optionalTag, tag, type Content, type Markup } from '../../../xml/markup';

interface ReportKind {
  readonly noun: string;
  /** Orders this report without a filter. */
  readonly selector?: Markup;
}

const KINDS: Readonly<Record<string, ReportKind>> = {
  domDataRsp: { noun: 'domain', selector: tag('extreport:domain') },
  conDataRsp: { noun: 'contact', selector: tag('extreport:contact') },
  hosDataRsp: { noun: 'host', selector: tag('extreport:host') },
  futDataRsp: { noun: 'future', selector: tag('extreport:future') },
  paymentDataRsp: {
    noun: 'payment',
    selector: tag('extreport:prepaid', tag('extreport:payment', tag('extreport:accountType', 'domain'))),
  },
};
const STATE_END = 'If the report is of another state than registered, the date is when that state ends.';
const PAGING = new Set(['offset', 'limit', 'size']);
const OUTCOMES: Readonly<Record<string, string>> = { SUCCESS: 'is ready', FAILED: 'failed', EXPIRED: 'has expired' };

export function readReport(data: XmlElement, reading: Reading): Account {
  const body = data.children.find(({ local }) => !PAGING.has(local));
  if (!body) return { summary: 'The report holds no data', title: 'Report' };
  if (body.local === 'receiveDataRsp') return readOrder(body, reading);
  if (body.local !== 'paymentFundsDataRsp') return readPage(data, body, reading);
  const balances = body.children.map((funds) => told(funds, 'currentBalance'));
  return {
    summary: `The prepaid balance is ${listOf(balances, 'and') || 'not given'}`,
    title: 'Paging',
    sections: reading.layout.table('Prepaid funds', body.children),
  };
}

/** The poll message about a report that was ordered. */
export function readReportNotice(data: XmlElement, { dialect }: Reading): Account {
  const state = data.child('reportProcessingState')?.value ?? '';
  return {
    summary: `Report ${told(data, 'extreportId')} ${entryOf(OUTCOMES, state) ?? `has the state ${state || 'unknown'}`}`,
    title: 'Report',
    steps: state === 'FAILED' || state === 'EXPIRED' ? [] : fetching('Fetch this report', data, dialect),
  };
}

function readOrder(order: XmlElement, { dialect, layout, request }: Reading): Account {
  const name = `Report ${told(order, 'extreportId')}`;
  const sections = layout.sections(order, 'Report');
  if (request?.verb.child('cancel')) return { summary: `${name} was cancelled`, sections };
  return {
    summary: `${name} was ordered; a poll message will say when it is ready`,
    title: 'Paging',
    sections,
    steps: fetching('Fetch this report, once it is ready', order, dialect),
  };
}

function readPage(data: XmlElement, body: XmlElement, reading: Reading): Account {
  const { noun, selector } = entryOf(KINDS, body.local) ?? { noun: 'row' };
  const count = body.children.length;
  const asked = reading.request?.verb;
  const [offset = 0, limit, size] = [...PAGING].map((local) => numberIn(data, local) ?? numberIn(asked, local));
  const end = offset + count;
  const range = count > 0 ? joined(' of ', `${offset + 1} to ${end}`, size?.toString()) : undefined;
  const hasMore = count > 0 && (size === undefined ? count === limit : end < size);
  // A report that is fetched by its id does not say which state was ordered.
  const mayBeStateEnd = noun === 'domain' && asked?.child('getData') !== undefined;
  const tables = reading.layout.table(capitalised(`${noun}s`), body.children);
  return {
    summary: `Report of ${countOf(count, noun)}${range && (hasMore || offset > 0) ? `: rows ${range}` : ''}`,
    title: 'Paging',
    sections: tables.map((table) => ({
      ...withStateEnd(table, asked),
      note: joined('. ', `Rows ${range}`, mayBeStateEnd && STATE_END),
    })),
    steps: hasMore ? nextPage(end, limit, selector, reading) : [],
  };
}

/** For a domain in any other state than registered, `exDate` is when that state ends. */
function withStateEnd(section: Section, asked: XmlElement | undefined): Section {
  const state = asked?.child('domain', 'state')?.value ?? 'STATE_REGISTERED';
  if (section.kind !== 'table' || state === 'STATE_REGISTERED') return section;
  return { ...section, columns: section.columns.map((column) => column.replace(/^Expires/, 'State ends')) };
}

function nextPage(offset: number, limit: number | undefined, unfiltered: Markup | undefined, reading: Reading): Step[] {
  const { request, dialect } = reading;
  const asked =
    request?.verb.local === 'report' ? request.verb.children.find(({ local }) => !PAGING.has(local)) : undefined;
  const selector = asked ? copyOf(asked) : unfiltered;
  const title = asked ? 'Fetch the next page' : 'Fetch the next page (add the filter that the report had)';
  const paging = [tag('extreport:offset', offset), optionalTag('extreport:limit', limit)];
  return selector ? [{ title, body: report(dialect, selector, paging) }] : [];
}

function fetching(title: string, holder: XmlElement, dialect: Dialect): Step[] {
  const id = holder.child('extreportId')?.value;
  return id ? [{ title, body: report(dialect, tag('extreport:getData', tag('extreport:extreportId', id))) }] : [];
}

function report({ namespaces }: Dialect, ...content: Content[]): Markup {
  return tag('extension', tag('extreport:report', content).with({ 'xmlns:extreport': namespaces.extreport }));
}

function copyOf(element: XmlElement): Markup {
  const attributes = Object.fromEntries(dataAttributes(element).map(({ name, value }) => [name, value]));
  return tag(`extreport:${element.local}`, element.value, element.children.map(copyOf)).with(attributes);
}

function numberIn(parent: XmlElement | undefined, local: string): number | undefined {
  const value = parent?.child(local)?.value ?? '';
  return /^\d{1,15}$/.test(value) ? Number(value) : undefined;
}
