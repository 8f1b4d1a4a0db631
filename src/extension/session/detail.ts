import type { Field } from '../../epp/explanation';
import { explain } from '../../explain/answer';
import type { LoggedFrame } from '../../explain/log';
import { checkLogged, withSessionsAdvice } from '../../explain/log/findings';
import type { Checker } from '../../language/checking/checker';
import type { CheckSettings } from '../../language/document/check-settings';
import { formatText } from '../../language/format';
import type { Detail, FrameView, Side, Subject } from '../../panel/protocol';
import { MASK } from '../../secrets/masking';
import { applyEdits, type Finding } from '../../text/finding';
import { LineIndex } from '../../text/lines';
import { countOf } from '../../text/phrases';
import { withEditStep } from '../objects/edit-step';
import { dialectOf, framesOf, rowOf, type Entry, type Timeline } from './timeline';

const LONGEST_SHOWN = 60_000;

export interface Reading {
  readonly checker: Checker;
  readonly settings?: CheckSettings;
}

export function detailOf(timeline: Timeline, subject: Subject, { checker, settings }: Reading): Detail | undefined {
  const entry = timeline.entries.get(subject.id);
  if (!entry) return undefined;
  const { destination, startedAt, failure, warnings } = entry;
  const { request, response } = framesOf(timeline, subject);
  const dialect = dialectOf(entry);
  const shown = (side: Side, text: string | undefined): LoggedFrame | undefined => {
    const truncated = entry.isCut || entry.logged?.truncated.includes(side) || undefined;
    return text === undefined ? undefined : { text: readable(text), line: 1, at: startedAt, truncated };
  };
  const frames = { request: shown('request', request), response: shown('response', response) };
  const findings = checkLogged({ ...frames, dialect, notes: entry.notes }, checker, settings);
  return {
    row: rowOf(entry),
    account: destination && `${destination.clientId} at ${destination.url}`,
    secrets: secretsOf(entry, timeline, subject),
    canSendAgain: destination !== undefined && entry.origin === 'user' && request !== undefined && !entry.isPending,
    request: frames.request && viewOf(frames.request.text, findings.request),
    response: frames.response && viewOf(frames.response.text, findings.response),
    // What came in place of an answer is shown, but is not told as this command's result.
    explanation:
      response === undefined || failure
        ? undefined
        : withSessionsAdvice(
            withEditStep(explain(response, { checker, dialect, request }), entry.response ?? '', dialect),
            entry,
          ),
    failure: entry.isPending ? undefined : failure,
    checks: entry.judgement?.checks ?? [],
    warnings,
    connection: connectionOf(entry),
  };
}

/** A frame that its author laid out is left as it is. */
export function readable(xml: string): string {
  const body = xml.replace(/^\s*<\?xml[^>]*>/, '').trim();
  return />\s*\n\s*</.test(body) ? xml : indented(xml);
}

export function indented(xml: string): string {
  return applyEdits(xml, formatText(xml, 'xml').edits);
}

function viewOf(xml: string, found: readonly Finding[]): FrameView {
  const lines = new LineIndex(xml);
  const findings = found
    .filter((finding) => !isAboutMask(finding, xml))
    .map(({ severity, code, message, span }) => {
      const { line } = lines.positionAt(span.start);
      return { severity, code, message, line, span: { start: span.start, end: span.end } };
    });
  return { xml: xml.slice(0, LONGEST_SHOWN), isCut: xml.length > LONGEST_SHOWN, findings };
}

/** The mask is not what was sent, so its length and form are nobody's fault. */
function isAboutMask({ code, message, span }: Finding, xml: string): boolean {
  if (code.startsWith('registry/')) return false;
  const nextTag = xml.indexOf('<', span.start + 1);
  return message.includes(MASK) || xml.slice(span.start, nextTag < 0 ? undefined : nextTag).includes(MASK);
}

function secretsOf({ request, response }: Entry, { revealed }: Timeline, { id, reveal }: Subject): Detail['secrets'] {
  if (revealed.has(id)) return reveal ? 'shown' : 'hidden';
  return request?.includes(MASK) || response?.includes(MASK) ? 'gone' : 'none';
}

function connectionOf(entry: Entry): Field[] {
  const { destination, tls, startedAt, logged } = entry;
  const values = {
    Registry: dialectOf(entry).title,
    Address: destination?.url,
    'Client id': destination?.clientId,
    File: entry.file ?? logged?.file,
    'Line of the log': logged?.line,
    Started: logged ? logged.time : startedAt && new Date(startedAt).toJSON(),
    Sent: countOf(entry.bytesSent, 'byte'),
    Received: countOf(entry.bytesReceived, 'byte'),
    'HTTP status': entry.httpStatus,
    TLS: tls ? `${tls.protocol}, ${tls.cipher}` : destination?.url.startsWith('tcp:') && 'None',
    'Server certificate': tls?.subject,
    'Issued by': tls?.issuer,
    'Valid until': tls?.validTo,
    Fingerprint: tls?.fingerprint,
  };
  return Object.entries(values).flatMap(([label, value]) => (value ? [{ label, value: String(value) }] : []));
}
