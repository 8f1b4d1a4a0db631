import { DEFAULT_DIALECT } from '../../dialects';
import type { Dialect } from '../../epp/dialect';
import { dialectOfExchange, dialectShownBy } from './dialects';
import type { LoggedFrame } from './frames';
import { codeIn, namespacesIn } from './glance';
import type { Pair } from './pairing';

/** What the client did wrong, as only the frames before or after show. */
export interface SessionNote {
  readonly code: `session/${string}`;
  readonly message: string;
  /** It says better than the result code why the command was refused. */
  readonly explainsRefusal?: boolean;
}

/** At least one of the two frames is there. */
export interface LoggedExchange {
  readonly request?: LoggedFrame;
  readonly response?: LoggedFrame;
  readonly dialect: Dialect;
  readonly notes?: readonly SessionNote[];
}

/** One connection, from its greeting or its login on. */
export class LoggedSession {
  greeting: string | undefined;
  /** The last login that the registry did not refuse. */
  login: string | undefined;
  isLoggedOut = false;
  private told: { dialect: Dialect | undefined } | undefined;

  /** A greeting that points to no registry is a standard one's. A login alone may say too little. */
  get dialect(): Dialect | undefined {
    const { greeting, login } = this;
    const usual =
      greeting && namespacesIn(greeting).includes(DEFAULT_DIALECT.namespaces.epp) ? DEFAULT_DIALECT : undefined;
    return (this.told ??= { dialect: dialectShownBy([greeting ?? [], login ?? []].flat()) ?? usual }).dialect;
  }
}

/** It works out its dialect and its times only when asked. */
export class PairedExchange implements LoggedExchange {
  readonly notes: SessionNote[] = [];
  readonly code: number | undefined;
  session: LoggedSession | undefined;
  /** The frames of the exchange before it. */
  before: readonly string[] = [];
  /** The passwords of the logins so far, which an answer may repeat. */
  logins: readonly string[] = [];
  private known: Dialect | undefined;

  constructor(readonly pair: Pair) {
    this.code = pair.response?.kind === 'response' ? codeIn(pair.response.text) : undefined;
  }

  get request(): LoggedFrame | undefined {
    return this.pair.request?.frame;
  }

  get response(): LoggedFrame | undefined {
    return this.pair.response?.frame;
  }

  get texts(): string[] {
    const { request, response } = this.pair;
    return request && response ? [request.text, response.text] : [(request ?? response)?.text ?? ''];
  }

  get dialect(): Dialect {
    return (this.known ??= dialectOfExchange(this.texts, this.session?.dialect, () => dialectShownBy(this.before)));
  }

  /** Refused, unanswered, or answered with no result. */
  get isFailure(): boolean {
    return this.pair.response?.kind !== 'greeting' && (this.code ?? Infinity) >= 2000;
  }
}
