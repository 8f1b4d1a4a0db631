import type { Dialect } from '../../epp/dialect';
import type { XmlElement } from '../../xml/element';
import { tag } from '../../xml/markup';
import { Refusal, type Answer } from '../core/answer';
import { addDays } from '../core/clock';
import { payloadTag } from '../core/envelope';
import { textOf } from '../core/fields';
import type { Handler } from '../core/model';
import { generationOf } from './generations';
import { listFunds, listPayments, type Lister } from './listings';
import { tell } from './messages';
import type { Listing, NaskRegistry, NaskRequest, NaskState, Page, Report } from './state';
import { DAYS } from './timings';

export const FIRST_PAGE: Page = { offset: 0, limit: 1000 };
const PREPARATION_MS = 60_000;
const MOST_REPORTS = 100;
const OUTCOMES = { SUCCESS: 'is ready', FAILED: 'failed', EXPIRED: 'has expired' } as const;

/** They look like NASK's random ones, but count up, so that a script can be repeated. */
export function nextReportId(registry: NaskRegistry): string {
  return `00000000-0000-4000-8000-${String(registry.next('report')).padStart(12, '0')}`;
}

export function reportOn(list: Lister): Handler<NaskState> {
  return (request) => {
    const { registry, state, registrar, payload } = request;
    const page = pageIn(payload, FIRST_PAGE);
    const listing = list(state, registrar, payload.children[0]);
    if (generationOf(registry.dialect).reportsAtOnce) return pageAnswer(registry.dialect, listing, page);
    if ([...state.reports.values()].filter(({ owner }) => owner === registrar.id).length >= MOST_REPORTS) {
      throw new Refusal(2308, { text: `${MOST_REPORTS} reports are kept already. Cancel one first.` });
    }
    const id = nextReportId(registry);
    state.reports.set(id, { id, owner: registrar.id, listing, page, isReady: false, due: dueIfOrderedNow(registry) });
    const receipt = tag('extreport:receiveDataRsp', tag('extreport:extreportId', id));
    return { extension: payloadTag(registry.dialect, 'extreport:reportData', receipt) };
  };
}

export function reportPrepaid(request: NaskRequest): Answer {
  const { registry, state, registrar, payload } = request;
  if (payload.child('prepaid', 'payment')) return reportOn(listPayments)(request);
  // The schema wants the balance in every answer, so no page leaves it out.
  const funds = listFunds(state, registrar, payload.child('prepaid'));
  return pageAnswer(registry.dialect, funds, { offset: 0, limit: pageIn(payload, FIRST_PAGE).limit });
}

export function fetchReport(request: NaskRequest): Answer {
  const report = ownReport(request);
  if (!report.isReady) throw new Refusal(2304, { text: 'The report is not ready. Wait for its poll message.' });
  return pageAnswer(request.registry.dialect, report.listing, pageIn(request.payload, report.page));
}

export function cancelReport(request: NaskRequest): Answer {
  request.state.reports.delete(ownReport(request).id);
  return {};
}

function ownReport({ state, registrar, payload }: NaskRequest): Report {
  const report = state.reports.get(textOf(payload.children[0], 'extreportId') ?? '');
  if (report?.owner === registrar.id) return report;
  throw new Refusal(2303, { text: 'You have no report with this id. Order a new one.' });
}

function pageIn(report: XmlElement, otherwise: Page): Page {
  const offset = Number(textOf(report, 'offset') ?? otherwise.offset);
  const limit = Number(textOf(report, 'limit') ?? otherwise.limit);
  return { offset, limit };
}

function pageAnswer(dialect: Dialect, { name, rows }: Listing, { offset, limit }: Page): Answer {
  const content = [
    tag(`extreport:${name}`, rows.slice(offset, offset + limit)),
    tag('extreport:offset', offset),
    tag('extreport:limit', limit),
    tag('extreport:size', rows.length),
  ];
  return { extension: payloadTag(dialect, 'extreport:reportData', content) };
}

function dueIfOrderedNow({ clock }: NaskRegistry): Date {
  return new Date(clock.now().getTime() + PREPARATION_MS);
}

/** A poll finishes what was just ordered, so that nobody has to wait out the minute. */
export function hurryReports({ registry, state, registrar }: NaskRequest): void {
  const soon = dueIfOrderedNow(registry);
  for (const report of state.reports.values()) {
    if (report.owner === registrar.id && !report.isReady && report.due <= soon) settle(report, 'SUCCESS', registry);
  }
}

export function ageReports(registry: NaskRegistry): void {
  for (const report of registry.state.reports.values()) {
    if (report.due <= registry.clock.now()) settle(report, report.isReady ? 'EXPIRED' : 'SUCCESS', registry);
  }
}

export function settle(report: Report, outcome: keyof typeof OUTCOMES, registry: NaskRegistry): void {
  if (outcome === 'SUCCESS') {
    report.isReady = true;
    report.due = addDays(registry.clock.now(), DAYS.reportKept);
  } else registry.state.reports.delete(report.id);
  const details = [tag('extreport:extreportId', report.id), tag('extreport:reportProcessingState', outcome)];
  tell(registry, report.owner, `A report ${OUTCOMES[outcome]}`, 'extreport:extreportData', details);
}
