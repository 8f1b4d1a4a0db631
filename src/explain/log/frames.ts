import { scanMarks } from '../../xml/scan';
import { channelOf, strandsOf } from './channels';
import { isInString, toEndOfString, unescaped } from './escapes';
import { transactionIdOf } from './glance';
import { fromRecords, leadingXml, withoutPrefixes } from './prefixes';
import { frameSpans, type FrameSpan } from './spans';
import { findTime, timeAbove, type LoggedTime } from './times';

export interface LoggedFrame extends Partial<LoggedTime> {
  /** As it crossed the wire, as far as the log tells. Not masked. */
  readonly text: string;
  /** Where it starts in the log, counted from 1. */
  readonly line: number;
  readonly file?: string;
  /** The log does not hold its end. */
  readonly truncated?: true;
  /** The file holds only a part of a frame, around which an envelope was put. */
  readonly isFragment?: true;
}

/** Most frames of a long log are only passed over, so their time is read when it is asked for. */
export class FoundFrame {
  file: string | undefined;
  private read: LoggedFrame | undefined;
  private transaction: { id: string | undefined } | undefined;

  constructor(
    readonly text: string,
    readonly kind: 'command' | 'hello' | 'response' | 'greeting',
    public line: number,
    readonly isClosed: boolean,
    readonly around: Surroundings,
    /** What the logger calls the thread or connection; empty if it says nothing. */
    readonly channel = channelOf(around.lead),
  ) {}

  get frame(): LoggedFrame {
    const { text, line, file, isClosed, around } = this;
    return (this.read ??= { text, line, file, ...timeOf(around), ...(!isClosed && { truncated: true }) });
  }

  get isRequest(): boolean {
    return this.kind === 'command' || this.kind === 'hello';
  }

  get clTRID(): string | undefined {
    return (this.transaction ??= { id: transactionIdOf(this.text) }).id;
  }
}

/** The log's own words around a frame. */
interface Surroundings {
  readonly before: string;
  /** The part of `before` on the frame's first line. */
  readonly lead: string;
  readonly after: string;
}

const REACH = 1000;
// eslint-disable-next-line no-control-regex
const COLOUR = /(?:\x1b|\\{1,4}(?:u001[bB]|x1[bB]|033|e)|#033)\[[\d;]{0,30}[mK]/g;
const KIND = /^(?:[\w.-]+:)?(command|hello|response|greeting|extension)$/;
const USUAL_START = /^(?:<\?[^<>]*>\s*)?<epp[^<>]*>\s*<(command|hello|response|greeting)[\s/>]/;
const NAMES_A_KIND = /command|hello|response|greeting|extension/;
const RECEIVED = /\bS:|<<|<--|\b(?:recv|receiv|resp|reply|answer|read)/i;

export function findFrames(coloured: string): FoundFrame[] {
  const plain = /\[[\d;]{0,30}[mK]/.test(coloured) ? coloured.replace(COLOUR, '') : coloured;
  const log = plain.includes('\n') ? plain : plain.replaceAll('\r', '\n');
  const frames = framesIn(log);
  if (countWhole(frames) === frames.length) return frames;
  const untangled = framesByChannel(log);
  return countWhole(untangled) > countWhole(frames) ? untangled : frames;
}

function countWhole(frames: readonly FoundFrame[]): number {
  return frames.filter(({ isClosed }) => isClosed).length;
}

/** Sessions that log at the same moment, line by line, seem to cut each other's frames short. */
function framesByChannel(log: string): FoundFrame[] {
  return strandsOf(log)
    .flatMap(({ lines, numbers }) =>
      framesIn(lines.join('\n')).map((found) => Object.assign(found, { line: numbers[found.line - 1] ?? found.line })),
    )
    .sort((a, b) => a.line - b.line);
}

function framesIn(log: string): FoundFrame[] {
  let [line, counted] = [1, 0];
  const spans = frameSpans(log);
  return spans.flatMap((span, index) => {
    const previous = spans[index - 1];
    const from = (previous?.isClosed ? previous.end : previous?.start) ?? 0;
    const before = log.slice(Math.max(from, span.start - REACH), span.start);
    const after = log.slice(span.end, Math.min(spans[index + 1]?.start ?? log.length, span.end + REACH));
    const around = { before, lead: leadOf(before), after };
    const { text, isClosed } = cleaned(log.slice(span.start, span.end), span, around);
    const kind = kindOf(text, isClosed, around.lead);
    if (!kind) return [];
    line += lineBreaksIn(log, counted, (counted = span.start));
    return new FoundFrame(text, kind, line, isClosed, around);
  });
}

export function lineBreaksIn(text: string, start = 0, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf('\n', start); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** The last of the four length bytes may be a line feed. */
function leadOf(before: string): string {
  const text = before.includes('\0') ? before.replace(/\0\0[^]{1,2}$/, '') : before;
  return text.slice(text.lastIndexOf('\n') + 1);
}

function firstLine(text: string): string {
  return text.split('\n', 1)[0] ?? '';
}

function cleaned(
  raw: string,
  { isClosed }: FrameSpan,
  { lead, after }: Surroundings,
): { text: string; isClosed: boolean } {
  const records =
    lead.includes('{') && raw.includes('\n') ? fromRecords(lead + raw + firstLine(after), lead) : undefined;
  const inner = records === undefined ? undefined : framesIn(records)[0]?.frame;
  if (inner) return { text: inner.text, isClosed: !inner.truncated };
  if (isClosed) return { text: unescaped(withoutPrefixes(raw, lead), lead), isClosed };
  const line = firstLine(raw);
  if (isInString(line, lead)) return { text: unescaped(toEndOfString(line), lead), isClosed };
  return { text: leadingXml(unescaped(withoutPrefixes(raw, lead), lead)), isClosed };
}

/** Undefined for an `<epp>` that a message only mentions. */
function kindOf(text: string, isClosed: boolean, lead: string): FoundFrame['kind'] | undefined {
  const usual = USUAL_START.exec(text)?.[1];
  if (usual) return usual as FoundFrame['kind'];
  for (const mark of NAMES_A_KIND.test(text) ? scanMarks(text) : []) {
    const name = KIND.exec(mark.name)?.[1];
    if (name) return name === 'extension' ? 'command' : (name as FoundFrame['kind']);
  }
  if (!isClosed && !text.includes('xmlns')) return undefined;
  return RECEIVED.test(lead) || /[<:]result\s/.test(text) ? 'response' : 'command';
}

/** On the frame's line, else in its JSON record, else on the nearest line above. */
function timeOf({ before, lead, after }: Surroundings): LoggedTime | undefined {
  const own = findTime(lead);
  if (own) return own;
  const isRecord = /"\s*:\s*"/.test(lead);
  if (!isRecord) return timeAbove(before.slice(before.lastIndexOf('</') + 1));
  return findTime(before.slice(before.lastIndexOf('{') + 1)) ?? findTime(after.split('}', 1)[0] ?? '');
}
