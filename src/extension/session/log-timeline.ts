import { DEFAULT_DIALECT } from '../../dialects';
import { effectOf } from '../../epp/effects';
import { readResult } from '../../epp/results';
import type { LoggedExchange, LoggedFrame } from '../../explain/log';
import { counted, msOf } from '../../explain/log/counted';
import { isFailure } from '../../explain/log/files';
import { checkLogged, FRAGMENT } from '../../explain/log/findings';
import { detached } from '../../explain/log/glance';
import { secretsAround } from '../../explain/log/secrets';
import type { LateNote } from '../../explain/log/sessions';
import { Summing } from '../../explain/log/summary';
import type { Checker } from '../../language/checking/checker';
import { maskSecrets } from '../../secrets/masking';
import { countOf } from '../../text/phrases';
import { parseXml } from '../../xml/parse';
import { differ, type Entry, type Frames, type Timeline } from './timeline';

const ROOM = { exchanges: 10_000, characters: 24 << 20 };

interface Kept {
  readonly index: number;
  readonly entry: Entry;
  readonly frames: Frames;
}

/** Gathers a log for a panel. Of one that outgrows its room, only the failures and the summary's examples are kept. */
export class LogTimeline {
  private readonly summing = new Summing<Kept>();
  private kept: Kept[] = [];
  private count = 0;
  private characters = 0;
  private isHuge = false;

  constructor(
    private readonly checker: Checker,
    private readonly room = ROOM,
  ) {}

  add(exchange: LoggedExchange): void {
    const index = this.count++;
    let own: Kept | undefined;
    const example = (): Kept => (own ??= keptOf(index, exchange));
    const isWanted = !this.isHuge || isFailure(exchange) || Boolean(exchange.notes?.length);
    this.summing.add(counted(exchange, isWanted ? checkLogged(exchange, this.checker) : undefined, example));
    if (this.isFull && !this.isHuge) {
      this.isHuge = true;
      this.kept = this.kept.filter(({ entry }) => !entry.result?.ok);
      this.characters = this.kept.reduce((sum, { entry }) => sum + entry.bytesSent + entry.bytesReceived, 0);
    }
    if (this.isFull || (this.isHuge && !isFailure(exchange))) return;
    this.kept.push(example());
    this.characters += example().entry.bytesSent + example().entry.bytesReceived;
  }

  addLateNote({ code, message, line }: LateNote): void {
    const own = this.kept.find(({ entry }) => entry.logged?.line === line);
    const stub = (): Kept => ({
      index: this.count,
      frames: {},
      entry: { ...keptOf(this.count++, { dialect: DEFAULT_DIALECT }).entry, label: `line ${line}`, failure: message },
    });
    if (own) Object.assign(own.entry, { notes: [...(own.entry.notes ?? []), { code, message }] });
    this.summing.count('findings', code, () => own ?? stub());
  }

  get timeline(): Timeline {
    const { summary } = this.summing;
    const all = new Set(this.kept);
    const byId = <Item extends { example: Kept }>(
      items: readonly Item[],
    ): (Omit<Item, 'example'> & { example: string })[] =>
      items.map((item) => (all.add(item.example), { ...item, example: item.example.entry.id }));
    const { commands, results, slowest, findings, stretches } = summary;
    const lists = {
      commands: byId(commands),
      results: byId(results),
      slowest: byId(slowest),
      findings: byId(findings),
      stretches: byId(stretches),
    };
    const sorted = [...all].sort((a, b) => a.index - b.index);
    const failures = this.isFull ? `the first ${countOf(this.kept.length, 'failure')}` : 'the failures';
    const note = this.isHuge
      ? `This log is long, so only ${failures} and the summary’s examples are listed, and further on only failures were checked.`
      : undefined;
    return {
      entries: new Map(sorted.map(({ entry }) => [entry.id, entry])),
      revealed: new Map(sorted.flatMap(({ entry, frames }) => (differ(entry, frames) ? [[entry.id, frames]] : []))),
      summary: { ...summary, ...lists, note },
    };
  }

  private get isFull(): boolean {
    return this.kept.length >= this.room.exchanges || this.characters > this.room.characters;
  }
}

function keptOf(index: number, exchange: LoggedExchange): Kept {
  const copy = (frame: LoggedFrame | undefined): LoggedFrame | undefined =>
    frame && { ...frame, text: detached(frame.text), time: frame.time && detached(frame.time) };
  const [request, response] = [copy(exchange.request), copy(exchange.response)];
  const entry = entryOf(
    String(index),
    { request, response, dialect: exchange.dialect, notes: exchange.notes },
    secretsAround(exchange),
  );
  return { index, entry, frames: { request: request?.text, response: response?.text } };
}

function entryOf(id: string, exchange: LoggedExchange, known: readonly string[]): Entry {
  const { request: sent, response: received, dialect } = exchange;
  const truncated = (['request', 'response'] as const).filter((side) => exchange[side]?.truncated);
  const request = sent && maskSecrets(sent.text);
  const response = received && maskSecrets(received.text, known);
  const result = response === undefined ? undefined : readResult(response, dialect, request);
  const { file, line = 1, time, at, isFragment } = sent ?? received ?? {};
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
    notes: exchange.notes,
    warnings: isFragment
      ? [FRAGMENT]
      : truncated.map((side) => `The log holds only the start of the ${side}, so it is not checked.`),
    logged: { file, line, time, truncated: isFragment ? ['request', 'response'] : truncated },
    startedAt: at,
    ms: msOf(exchange),
    bytesSent: Buffer.byteLength(sent?.text ?? ''),
    bytesReceived: Buffer.byteLength(received?.text ?? ''),
  };
}
