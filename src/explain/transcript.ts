import { readResult } from '../epp/results';
import { maskSecrets, secretsIn } from '../secrets/masking';
import { countOf, visible } from '../text/phrases';
import { transactionIdOf } from './log/glance';

export interface TranscriptEntry {
  readonly registry: string;
  readonly url?: string;
  readonly clientId?: string;
  readonly label: string;
  /** Milliseconds since 1970. */
  readonly startedAt?: number;
  readonly ms?: number;
  readonly request?: string;
  readonly response?: string;
  /** Why there is no answer. */
  readonly failure?: string;
}

/** Plain text for a registry's support desk, which `readLog` reads back. Secrets are masked whatever it is given. */
export function transcriptOf(entries: readonly TranscriptEntry[]): string {
  const heading = `EPP transcript: ${countOf(entries.length, 'exchange')}. Times are in UTC. Secrets are masked.`;
  return `${[heading, ...entries.map(entryText)].join('\n\n')}\n`;
}

function entryText(entry: TranscriptEntry, index: number): string {
  const { startedAt, ms } = entry;
  const secrets = secretsIn(entry.request ?? '');
  const request = entry.request && maskSecrets(entry.request);
  const response = entry.response && maskSecrets(entry.response, secrets);
  const result = response ? readResult(response) : undefined;
  const facts = {
    Registry: entry.registry,
    Address: entry.url?.replace(/\/\/[^/]*@/, '//'),
    Account: entry.clientId,
    clTRID: transactionIdOf(request ?? '') ?? result?.clTRID,
    svTRID: result?.svTRID,
    Result: result?.code && `${result.code} ${result.message}`,
    Duration: ms !== undefined && `${ms} ms`,
    Failure: entry.failure && maskSecrets(entry.failure, secrets),
  };
  const lines = [
    `=== ${index + 1}. ${oneLine(entry.label)} ===`,
    ...Object.entries(facts).flatMap(([name, value]) => (value ? `${`${name}:`.padEnd(10)}${oneLine(value)}` : [])),
    ...frameLines('Sent', startedAt, request),
    ...frameLines('Received', startedAt === undefined ? undefined : startedAt + (ms ?? 0), response),
  ];
  return visible(lines.join('\n'));
}

function frameLines(heading: string, at: number | undefined, frame: string | undefined): string[] {
  if (!frame) return [];
  const time = new Date(at ?? NaN).toJSON() as string | null;
  return ['', time ? `${heading} ${time}` : heading, frame.replace(/\r\n?/g, '\n').trim()];
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}
