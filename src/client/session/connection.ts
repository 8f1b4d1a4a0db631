import { randomUUID } from 'node:crypto';
import { DIALECTS } from '../../dialects';
import type { Effect } from '../../epp/effects';
import { hangUpCause } from '../../epp/session-policy';
import type { Concealer } from '../../secrets/concealer';
import { LoginPasswords } from '../../secrets/login-passwords';
import { quote } from '../../text/phrases';
import type { XmlElement } from '../../xml/element';
import { parseXml } from '../../xml/parse';
import { answered, namesAnother, unanswered, type AnsweredExchange, type Exchange, type Opening } from '../exchange';
import { SendError, type Step } from '../send-error';
import { certificateAdvice } from '../transports/network-errors';
import { TcpTransport } from '../transports/tcp';
import type { Endpoint, Patience, Reply, Transport } from '../transports/transport';
import { unknownOutcome } from '../unknown-outcome';
import { helloFrame } from './own-frames';

export interface ConnectionListener {
  /** Resolves when the next frame may leave. */
  pace(patience: Patience): Promise<void>;
  exchange(exchange: Exchange): void;
  /** A change is about to be written. Until `exchange` reports it again, its outcome is unknown. */
  leaving?(exchange: Exchange): void;
  closed(): void;
}

export interface UsersFrame {
  readonly text: string;
  readonly effect: Effect;
  readonly concealer?: Concealer;
  beforeWrite?(text: string): void;
}

const INTERRUPTED = 'The program ended before an answer came.';

/** A transport that has been greeted. It reports every exchange, and closes when a result ends the session. */
export class Connection {
  greeting: XmlElement | undefined;
  loggedInBy: 'session' | 'user' | undefined;
  lastUsedAt = Date.now();
  private transport: Transport | undefined;
  /** The `clTRID` that the last answer named, if its request had one. */
  private lastTransaction: string | undefined;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly listener: ConnectionListener,
    private readonly passwords = new LoginPasswords(),
  ) {}

  get isOpen(): boolean {
    return this.transport?.isOpen ?? false;
  }

  /** The namespace for our own frames: the greeting's, if that is one of the registry's own making, as at .ee. */
  get envelope(): string {
    const greeted = this.greeting?.namespace;
    const isOwn = greeted && !DIALECTS.some(({ namespaces }) => namespaces.epp === greeted);
    return isOwn ? greeted : this.endpoint.profile.dialect.namespaces.epp;
  }

  async open(patience: Patience): Promise<void> {
    const { result, response } = await this.firstAnswer(patience).catch((error: unknown) => {
      this.close();
      throw error;
    });
    this.greeting = parseXml(response).root;
    if (result.kind === 'greeting') return;
    this.close();
    const instead = result.code
      ? `${result.code} (${result.meaning}) ${quote(result.message)}`
      : 'something that is not EPP';
    throw new SendError('not-sent', 'greeting', `In place of a greeting, the server sent ${instead}.`);
  }

  /** A frame of the session's own. If it fails, the user's command was not sent. */
  async own(step: Step, label: string, request: string, patience: Patience): Promise<AnsweredExchange> {
    try {
      return await this.exchange({ origin: 'session', label, request }, patience);
    } catch (error) {
      if (!(error instanceof SendError) || error.step !== 'command') throw error;
      if (error.kind === 'cancelled') throw new SendError('cancelled', step, 'Cancelled. The command was not sent.');
      const advice =
        step === 'greeting' && error.message.includes('connection ended')
          ? ` ${certificateAdvice(this.endpoint.profile)}`
          : '';
      throw new SendError(
        'not-sent',
        step,
        `The ${label} failed, so the command was not sent. ${error.message}${advice}`,
        { exchange: error.exchange },
      );
    }
  }

  async send(frame: UsersFrame, patience: Patience): Promise<AnsweredExchange> {
    const { text: request, effect, concealer } = frame;
    const opening = { origin: 'user', label: effect.label, clTRID: effect.clTRID, request, concealer } as const;
    return this.exchange(opening, patience, frame);
  }

  close(): void {
    this.transport?.close();
    this.listener.closed();
  }

  private async firstAnswer(patience: Patience): Promise<AnsweredExchange> {
    const startedAt = Date.now();
    this.transport = await this.newTransport();
    const reply = await this.transport.open(patience);
    return reply
      ? this.accept(this.answer({ origin: 'registry', label: 'greeting', startedAt }, reply))
      : this.own('greeting', 'hello', helloFrame(this.envelope), patience);
  }

  private async newTransport(): Promise<Transport> {
    const { url } = this.endpoint.profile;
    if (url.startsWith('https:')) return new (await import('../transports/https')).HttpsTransport(this.endpoint);
    return new TcpTransport(this.endpoint, {
      unasked: (reply) =>
        this.listener.exchange(this.answer({ origin: 'registry', label: 'notice', startedAt: Date.now() }, reply)),
      closed: () => this.listener.closed(),
    });
  }

  private async exchange(
    frame: Omit<Opening, 'startedAt'> & { request: string },
    patience: Patience,
    users?: UsersFrame,
  ): Promise<AnsweredExchange> {
    await this.listener.pace(patience);
    const { transport } = this;
    if (!transport) throw new SendError('not-sent', 'connect', 'There is no connection.');
    users?.beforeWrite?.(frame.request);
    const opening = { id: randomUUID(), startedAt: Date.now(), ...frame };
    const isChange = users?.effect.isChange ?? false;
    if (users && isChange) this.listener.leaving?.(unanswered(opening, unknownOutcome(users, INTERRUPTED).message));
    let answer: AnsweredExchange | undefined;
    try {
      const reply = await transport.exchange(opening.request, patience);
      answer = this.answer(opening, reply);
      if (answer.result.kind === 'unreadable') throw unreadable(reply);
      if (isChange && users?.effect.kind !== 'hello') this.verifyPairing(answer, opening.clTRID);
      if (opening.request.includes('clTRID')) this.lastTransaction = answer.result.clTRID;
      return this.accept(answer);
    } catch (error) {
      if (!(error instanceof SendError) || !(error.wasSent || isChange)) throw error;
      const { kind, step, message, settledBy, wasSent } = users && error.wasSent ? this.explained(error, users) : error;
      // Whatever came is shown, but it is not a change's result.
      const exchange = {
        ...(answer ?? unanswered(opening)),
        result: isChange ? undefined : answer?.result,
        failure: message,
      };
      this.listener.exchange(wasSent ? exchange : { ...exchange, bytesSent: 0 });
      if (wasSent) this.close();
      throw new SendError(kind, step, message, { wasSent, settledBy, exchange });
    }
  }

  private answer(opening: Opening, reply: Reply): AnsweredExchange {
    const known = this.passwords.knownAfter(opening.request);
    return answered({ known, ...opening }, reply, this.endpoint.profile.dialect);
  }

  private verifyPairing({ result, revealed }: AnsweredExchange, clTRID: string | undefined): void {
    if (result.kind === 'greeting')
      throw new SendError('outcome-unknown', 'command', 'A greeting came in place of its answer.');
    // Some registries make up an id for a command that has none, so then only the previous one is known to be wrong.
    const isAnothers = clTRID
      ? namesAnother(revealed.response ?? '', result, clTRID)
      : result.clTRID !== undefined && result.clTRID === this.lastTransaction;
    const cause = `The answer that came (${result.code}) names the transaction ${quote(result.clTRID ?? '')}, so it is not this command’s.`;
    if (isAnothers) throw new SendError('outcome-unknown', 'command', cause);
  }

  private accept(exchange: AnsweredExchange): AnsweredExchange {
    this.lastUsedAt = Date.now();
    this.listener.exchange(exchange);
    if (this.endpoint.profile.dialect.session.endingCodes.includes(exchange.result.code ?? 0)) this.close();
    return exchange;
  }

  private explained(error: SendError, frame: UsersFrame): SendError {
    const { isChange, isMalformed } = frame.effect;
    const cause = [error.message, hangUpCause(this.endpoint.profile.dialect, frame.text, isMalformed)]
      .filter(Boolean)
      .join(' ');
    if (isChange) return unknownOutcome(frame, cause);
    const message = `${cause} This command changes nothing, so it is safe to send again.`;
    return new SendError(error.kind, error.step, message, { wasSent: true });
  }
}

function unreadable({ httpStatus = 200 }: Reply): SendError {
  const advice = httpStatus < 500 ? ' Check the profile’s `url` and client certificate.' : '';
  const message =
    httpStatus === 200
      ? 'The answer has no EPP result code.'
      : `The server answered HTTP ${httpStatus}, without an EPP result.${advice}`;
  return new SendError('outcome-unknown', 'command', message);
}
