import type { Effect } from '../../epp/effects';
import { hangUpCause } from '../../epp/session-policy';
import type { Concealer } from '../../secrets/concealer';
import { quote } from '../../text/phrases';
import type { XmlElement } from '../../xml/element';
import { parseXml } from '../../xml/parse';
import { answered, unanswered, type AnsweredExchange, type Exchange, type Opening } from '../exchange';
import { SendError, type Step } from '../send-error';
import { certificateAdvice } from '../transports/network-errors';
import { TcpTransport } from '../transports/tcp';
import type { Endpoint, Patience, Reply, Transport } from '../transports/transport';
import { helloFrame } from './own-frames';

export interface ConnectionListener {
  /** Resolves when the next frame may leave. */
  pace(patience: Patience): Promise<void>;
  exchange(exchange: Exchange): void;
  closed(): void;
}

export interface UsersFrame {
  readonly text: string;
  readonly effect: Effect;
  readonly concealer?: Concealer;
}

/** A transport that has been greeted. It reports every exchange, and closes when a result ends the session. */
export class Connection {
  greeting: XmlElement | undefined;
  loggedInBy: 'session' | 'user' | undefined;
  lastUsedAt = Date.now();
  private transport: Transport | undefined;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly listener: ConnectionListener,
  ) {}

  get isOpen(): boolean {
    return this.transport?.isOpen ?? false;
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

  async send({ text: request, effect, concealer }: UsersFrame, patience: Patience): Promise<AnsweredExchange> {
    const opening = {
      origin: 'user',
      label: effect.label,
      clTRID: effect.clTRID,
      request,
      concealer,
    } as const;
    return this.exchange(opening, patience, (error) => this.explained(error, request, concealed(effect, concealer)));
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
      ? this.record({ origin: 'registry', label: 'greeting', startedAt }, reply)
      : this.own('greeting', 'hello', helloFrame(this.endpoint.profile.dialect), patience);
  }

  private async newTransport(): Promise<Transport> {
    const { url, dialect } = this.endpoint.profile;
    if (url.startsWith('https:')) return new (await import('../transports/https')).HttpsTransport(this.endpoint);
    return new TcpTransport(this.endpoint, {
      unasked: (reply) =>
        this.listener.exchange(
          answered({ origin: 'registry', label: 'notice', startedAt: Date.now() }, reply, dialect),
        ),
      closed: () => this.listener.closed(),
    });
  }

  private async exchange(
    frame: Omit<Opening, 'startedAt'> & { request: string },
    patience: Patience,
    explain = (error: SendError): SendError => error,
  ): Promise<AnsweredExchange> {
    await this.listener.pace(patience);
    const opening = { ...frame, startedAt: Date.now() };
    let exchange: Exchange | undefined;
    try {
      if (!this.transport) throw new SendError('not-sent', 'connect', 'There is no connection.');
      const reply = await this.transport.exchange(opening.request, patience);
      const answer = answered(opening, reply, this.endpoint.profile.dialect);
      exchange = answer;
      if (answer.result.kind === 'unreadable') throw unreadable(reply);
      return this.accept(answer);
    } catch (error) {
      if (!(error instanceof SendError) || !error.wasSent) throw error;
      const { kind, step, message, settledBy } = explain(error);
      exchange = { ...(exchange ?? unanswered(opening)), failure: message };
      this.listener.exchange(exchange);
      this.close();
      throw new SendError(kind, step, message, { wasSent: true, settledBy, exchange });
    }
  }

  private record(opening: Opening, reply: Reply): AnsweredExchange {
    return this.accept(answered(opening, reply, this.endpoint.profile.dialect));
  }

  private accept(exchange: AnsweredExchange): AnsweredExchange {
    this.lastUsedAt = Date.now();
    this.listener.exchange(exchange);
    if (this.endpoint.profile.dialect.session.endingCodes.includes(exchange.result.code ?? 0)) this.close();
    return exchange;
  }

  private explained(
    error: SendError,
    request: string,
    { kind, label, isChange, isMalformed, settledBy }: Effect,
  ): SendError {
    const cause = [error.message, hangUpCause(this.endpoint.profile.dialect, request, isMalformed)]
      .filter(Boolean)
      .join(' ');
    if (!isChange)
      return new SendError(
        error.kind,
        error.step,
        `${cause} This command changes nothing, so it is safe to send again.`,
      );
    const check = settledBy
      ? `Send ${quote(settledBy.label)} to find out`
      : kind === 'login'
        ? 'Find out which password holds'
        : 'Find out at the registry';
    const message = `Outcome unknown: ${quote(label)} was sent, and may have been carried out. ${cause} ${check} before you send it again.`;
    return new SendError('outcome-unknown', error.step, message, { settledBy });
  }
}

/** The query that settles a change names its object, which may have come from a secret. */
function concealed(effect: Effect, concealer: Concealer | undefined): Effect {
  const { settledBy } = effect;
  return concealer && settledBy
    ? { ...effect, settledBy: { label: concealer.words(settledBy.label), frame: concealer.xml(settledBy.frame) } }
    : effect;
}

function unreadable({ httpStatus = 200 }: Reply): SendError {
  const advice = httpStatus < 500 ? ' Check the profile’s `url` and client certificate.' : '';
  const message =
    httpStatus === 200
      ? 'The answer has no EPP result code.'
      : `The server answered HTTP ${httpStatus}, without an EPP result.${advice}`;
  return new SendError('outcome-unknown', 'command', message);
}
