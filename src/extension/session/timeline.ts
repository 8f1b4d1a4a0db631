import type { Exchange } from '../../client/exchange';
import type { StoredDestination, HistoryEntry } from '../../client/history/entry';
import { DEFAULT_DIALECT, findDialect } from '../../dialects';
import type { Dialect } from '../../epp/dialect';
import type { LoggedExchange } from '../../explain/log';
import type { TranscriptEntry } from '../../explain/transcript';
import type { Filter, Row, Side, Subject, Summary } from '../../panel/protocol';
import { WITHOUT_ANSWER } from '../../runner/story';

export type Frames = Exchange['revealed'];

/** An exchange of ours, or one from a log, which knows less. It is masked. */
export interface Entry extends Omit<HistoryEntry, 'destination' | 'startedAt' | 'ms'> {
  readonly destination?: StoredDestination;
  readonly startedAt?: number;
  readonly ms?: number;
  readonly notes?: LoggedExchange['notes'];
  readonly logged?: {
    readonly file?: string;
    readonly line: number;
    readonly time?: string;
    readonly truncated: readonly Side[];
  };
}

/** What one panel shows. */
export interface Timeline {
  /** Oldest first. */
  readonly entries: ReadonlyMap<string, Entry>;
  /** The frames that held a secret, as they were. These exist only in memory. */
  readonly revealed: ReadonlyMap<string, Frames>;
  /** Of a log. */
  readonly summary?: Summary;
}

export function dialectOf(entry: Entry): Dialect {
  return findDialect(entry.dialect) ?? DEFAULT_DIALECT;
}

export function differ(masked: Frames, revealed: Frames): boolean {
  return masked.request !== revealed.request || masked.response !== revealed.response;
}

export function framesOf({ entries, revealed }: Timeline, { id, reveal }: Subject): Frames {
  return (reveal ? revealed.get(id) : undefined) ?? entries.get(id) ?? {};
}

export function rowOf(entry: Entry): Row {
  const { id, origin, label, result, destination, logged, ms, bytesSent, bytesReceived } = entry;
  return {
    id,
    origin,
    label,
    status: result ? (passed(entry) ? 'ok' : 'failed') : entry.isPending ? 'pending' : 'unanswered',
    isExpected: (passed(entry) && !result?.ok) || undefined,
    code: result?.code,
    meaning: result?.ok && !passed(entry) ? 'Not as expected' : (result?.meaning ?? withoutAnswer(entry)),
    where: destination?.profile ?? dialectOf(entry).title,
    isProduction: destination?.production ?? false,
    time: logged ? (logged.time ?? `line ${logged.line}`) : (entry.startedAt ?? ''),
    ms,
    bytesSent,
    bytesReceived,
  };
}

function passed({ judgement, result }: Entry): boolean {
  return judgement?.ok ?? result?.ok ?? false;
}

function withoutAnswer({ isPending, failure, bytesSent }: Entry): string {
  if (isPending) return 'Waiting for the answer';
  return failure?.startsWith(WITHOUT_ANSWER.unknown)
    ? WITHOUT_ANSWER.unknown
    : WITHOUT_ANSWER[bytesSent > 0 ? 'unanswered' : 'not-sent'];
}

/** Every word must occur. Only masked text is searched, so that a filter cannot confirm a guess at a secret. */
export function matching({ entries }: Timeline, { text, onlyFailures }: Filter): Entry[] {
  const words = text.split(/\s+/).filter(Boolean);
  const patterns = words.map((word) => new RegExp(word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'iu'));
  return [...entries.values()].filter((entry) => {
    if (onlyFailures && passed(entry)) return false;
    const { label, meaning, where } = rowOf(entry);
    const texts = [label, meaning, where, entry.failure, entry.request, entry.response];
    return patterns.every((pattern) => texts.some((searched) => searched && pattern.test(searched)));
  });
}

export function transcriptEntryOf(entry: Entry): TranscriptEntry {
  const { destination, label, startedAt, ms, request, response, failure } = entry;
  const { url, clientId } = destination ?? {};
  return { registry: dialectOf(entry).title, url, clientId, label, startedAt, ms, request, response, failure };
}
