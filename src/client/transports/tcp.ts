import { cancelled, SendError } from '../send-error';
import { encodeFrame, FrameSplitter, FramingError, lacksItsLastBytes } from './framing';
import { certificateAdvice, refusedCertificate } from './network-errors';
import { openSocket, type OpenSocket } from './socket';
import {
  noAnswerWithin,
  watch,
  type Endpoint,
  type Patience,
  type Reply,
  type Transport,
  type TransportListener,
  lookAtSockets,
} from './transport';

interface Waiter {
  readonly step: 'greeting' | 'command';
  resolve(reply: Reply): void;
  reject(error: SendError): void;
}

const SHORT_LENGTH =
  'The length in the server’s frame header leaves out its own four bytes, so the frame is cut short. Tell the registry that RFC 5734 counts them.';

/** RFC 5734. Any irregularity closes it, so that an answer is never paired with the wrong command. */
export class TcpTransport implements Transport {
  private readonly splitter = new FrameSplitter();
  private connection: OpenSocket | undefined;
  private waiter: Waiter | undefined;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly listener: TransportListener,
  ) {}

  get isOpen(): boolean {
    return this.connection !== undefined;
  }

  async open(patience: Patience): Promise<Reply> {
    this.connection = await openSocket(this.endpoint, patience);
    const { socket } = this.connection;
    socket.setKeepAlive(true, 60_000);
    socket.on('data', (chunk: Buffer) => this.receive(chunk));
    socket.on('error', (error) => this.ended(error));
    socket.on('end', () => this.ended());
    socket.on('close', () => this.ended());
    return this.nextFrame('greeting', patience);
  }

  async exchange(text: string, patience: Patience): Promise<Reply> {
    await lookAtSockets();
    if (patience.signal?.aborted) throw cancelled('command');
    if (this.splitter.pendingBytes > 0) this.close();
    if (!this.connection)
      throw new SendError('not-sent', 'command', 'The registry closed the connection before the command was sent.');
    this.connection.socket.write(encodeFrame(text));
    return this.nextFrame('command', patience);
  }

  close(): void {
    const { connection } = this;
    this.connection = undefined;
    this.takeWaiter()?.reject(cancelled('command', true));
    connection?.socket.destroy();
    if (connection) this.listener.closed();
  }

  private nextFrame(step: Waiter['step'], patience: Patience): Promise<Reply> {
    const stopWatching = watch(patience, (why) => {
      const [protocol, scheme] = this.endpoint.context ? ['HTTP', 'https'] : ['TLS', 'tls'];
      const advice =
        step === 'greeting'
          ? ` An EPP server greets first; if this port speaks ${protocol}, use \`${scheme}://\` in the profile’s \`url\`.`
          : '';
      this.fail(why === 'cancel' ? cancelled(step, step === 'command') : noAnswerWithin(patience) + advice);
    });
    return new Promise<Reply>((resolve, reject) => (this.waiter = { step, resolve, reject })).finally(stopWatching);
  }

  private receive(chunk: Buffer): void {
    let bodies: Buffer[];
    try {
      bodies = this.splitter.push(chunk);
    } catch (error) {
      if (!(error instanceof FramingError)) throw error;
      return this.fail(
        error.message + (this.waiter?.step === 'greeting' ? ' Check the scheme and port in the profile’s `url`.' : ''),
      );
    }
    for (const body of bodies) {
      if (lacksItsLastBytes(body)) return this.fail(SHORT_LENGTH);
      const reply = { body, tls: this.connection?.tls };
      const waiter = this.takeWaiter();
      if (waiter) waiter.resolve(reply);
      else {
        this.listener.unasked(reply);
        this.close();
      }
    }
  }

  private ended(error?: Error): void {
    const { profile, context } = this.endpoint;
    if (this.waiter?.step !== 'greeting') {
      return this.fail(
        `The connection ended ${this.splitter.pendingBytes > 0 ? 'in the middle of the answer' : 'before an answer came'}.`,
      );
    }
    const advice = context
      ? certificateAdvice(profile)
      : 'Check where the tunnel leads; if this port speaks TLS, use `tls://`.';
    this.fail(refusedCertificate(error, profile) ?? `The server hung up without a greeting. ${advice}`);
  }

  private fail(cause: SendError | string): void {
    const waiter = this.takeWaiter();
    this.close();
    if (typeof cause !== 'string') waiter?.reject(cause);
    else waiter?.reject(new SendError(waiter.step === 'command' ? 'outcome-unknown' : 'not-sent', waiter.step, cause));
  }

  private takeWaiter(): Waiter | undefined {
    const { waiter } = this;
    this.waiter = undefined;
    return waiter;
  }
}
