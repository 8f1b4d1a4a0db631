import { answered, unanswered, type Exchange } from '../../client/exchange';
import type { Dialect } from '../../epp/dialect';
import { effectOf } from '../../epp/effects';
import { LoginPasswords } from '../../secrets/login-passwords';
import { decodeXml } from '../../xml/decode';
import { parseXml } from '../../xml/parse';

/** What crossed one of our servers, as bytes. It has a request or a response, and says why if it lacks the response. */
export interface Crossing {
  /** Counts the server's connections, or over HTTPS its sessions. */
  readonly connection: number;
  /** The registrar whose certificate the client showed. */
  readonly registrar?: string;
  readonly request?: Uint8Array;
  readonly response?: Uint8Array;
  readonly failure?: string;
  readonly startedAt: number;
  readonly endedAt: number;
}

export type Watcher = (exchange: Exchange, crossing: Crossing) => void;

const PAUSE_MS = 20;
const MOST_WAITING = { crossings: 20_000, bytes: 64 << 20 };
const AT_A_TIME = 5;

/** Reads and masks a client's traffic for a watcher. That is done in the client's pauses, so that it delays no frame. */
export class Traffic {
  private readonly passwords = new LoginPasswords();
  private readonly waiting: Crossing[] = [];
  private bytes = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly dialect: Dialect,
    private readonly watcher: Watcher,
  ) {}

  note(crossing: Crossing): void {
    this.waiting.push(crossing);
    this.bytes += sizeOf(crossing);
    const isFull = this.waiting.length > MOST_WAITING.crossings || this.bytes > MOST_WAITING.bytes;
    if (isFull) this.tell(100 * AT_A_TIME);
    this.tellIn(PAUSE_MS);
  }

  flush(): void {
    clearTimeout(this.timer);
    this.tell(Infinity);
  }

  private tellIn(ms: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.tell(AT_A_TIME) && this.tellIn(0), ms);
  }

  /** True if more are waiting. */
  private tell(most: number): boolean {
    for (const crossing of this.waiting.splice(0, most)) {
      this.bytes -= sizeOf(crossing);
      this.watcher(this.exchangeOf(crossing), crossing);
    }
    return this.waiting.length > 0;
  }

  private exchangeOf({ request: bytes, response, failure, startedAt, endedAt }: Crossing): Exchange {
    const request = bytes && decodeXml(bytes).text;
    const known = this.passwords.knownAfter(request);
    const label =
      request === undefined
        ? failure
          ? 'connection'
          : 'greeting'
        : `${effectOf(parseXml(request), this.dialect).label} (your client)`;
    const opening = { origin: bytes ? 'user' : 'registry', label, request, startedAt, known } as const;
    const exchange = response
      ? answered(opening, { body: Buffer.from(response) }, this.dialect)
      : unanswered(opening, failure);
    return { ...exchange, ms: endedAt - startedAt };
  }
}

function sizeOf({ request, response }: Crossing): number {
  return (request?.length ?? 0) + (response?.length ?? 0);
}
