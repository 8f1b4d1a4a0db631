import { effectOf } from '../../epp/effects';
import { readResult } from '../../epp/results';
import { readLog, type LoggedExchange } from '../../explain/log';
import { LoginPasswords } from '../../secrets/login-passwords';
import { maskSecrets } from '../../secrets/masking';
import { parseXml } from '../../xml/parse';
import { differ, type Entry, type Frames, type Timeline } from './timeline';

export function logTimeline(text: string): Timeline {
  const entries = new Map<string, Entry>();
  const revealed = new Map<string, Frames>();
  const passwords = new LoginPasswords();
  // An answer that could not be paired may still echo the last request's secrets.
  let known: string[] = [];
  for (const [index, exchange] of readLog(text).entries()) {
    const frames = { request: exchange.request?.text, response: exchange.response?.text };
    if (frames.request) known = passwords.knownAfter(frames.request);
    const entry = entryOf(String(index), exchange, known);
    entries.set(entry.id, entry);
    if (differ(entry, frames)) revealed.set(entry.id, frames);
  }
  return { entries, revealed };
}

function entryOf(id: string, exchange: LoggedExchange, known: readonly string[]): Entry {
  const { request: sent, response: received, dialect } = exchange;
  const truncated = (['request', 'response'] as const).filter((side) => exchange[side]?.truncated);
  const ms = (received?.at ?? NaN) - (sent?.at ?? NaN);
  const request = sent && maskSecrets(sent.text);
  const response = received && maskSecrets(received.text, known);
  const result = response === undefined ? undefined : readResult(response, dialect, request);
  const { line = 1, time, at } = sent ?? received ?? {};
  const unasked = result?.kind === 'greeting' ? 'greeting' : 'answer without a request';
  return {
    id,
    dialect: dialect.id,
    origin: sent ? 'user' : 'registry',
    label: request ? effectOf(parseXml(request), dialect).label : unasked,
    request,
    response,
    result,
    failure: received ? undefined : 'The log holds no answer to this request.',
    warnings: truncated.map((side) => `The log holds only the start of the ${side}, so it is not checked.`),
    logged: { line, time, truncated },
    startedAt: at,
    ms: ms >= 0 ? ms : undefined,
    bytesSent: Buffer.byteLength(sent?.text ?? ''),
    bytesReceived: Buffer.byteLength(received?.text ?? ''),
  };
}
