import type { Profile } from '../../config/profile';
import { effectOf, type Effect } from '../../epp/effects';
import type { PasswordLimits } from '../../epp/session-policy';
import { LoginPasswords } from '../../secrets/login-passwords';
import { holdsMask, MASK_REFUSAL } from '../../secrets/masking';
import { parseXml } from '../../xml/parse';
import type { AnsweredExchange } from '../exchange';
import { ignoreSendError, SendError } from '../send-error';
import { loadCredentials } from '../tls/credentials';
import type { Endpoint, Patience } from '../transports/transport';
import { Connection, type ConnectionListener, type UsersFrame } from './connection';
import { KeepAlive, sayHello } from './keep-alive';
import { hangUp, Login, refusal, servicesFor } from './login';
import { logoutFrame, type Account } from './own-frames';
import { pace } from './pacing';
import { passwordLimits } from './password-rules';
import { Turns } from './turns';
import type { SendOptions, SessionOptions, SessionState } from './types';

export type * from './types';

const AFTER_REFUSED_LOGIN = 'The login before this command was refused, so the command was not sent.';
const PROBE_AFTER_MS = 30_000;

/** One account at one registry. It connects and logs in when a command needs it, and stays open. */
export class Session {
  state: SessionState = 'closed';
  private readonly turns = new Turns();
  private readonly keepAlive = new KeepAlive(() => void this.stayAlive().catch(ignoreSendError));
  private readonly passwords = new LoginPasswords();
  private readonly login: Login;
  private connection: Connection | undefined;

  constructor(
    public profile: Profile,
    private readonly options: SessionOptions,
  ) {
    this.login = new Login(options.secrets);
  }

  /** Gives the registry's answer, whatever its code, or throws a `SendError`. `text` is sent as it is. */
  async send(text: string, options: SendOptions = {}): Promise<AnsweredExchange> {
    if (holdsMask(text)) throw new SendError('not-sent', 'command', MASK_REFUSAL);
    const effect = options.effect ?? effectOf(parseXml(text), this.profile.dialect);
    // Another profile of the same account may take the session over while this frame waits.
    const { profile } = this;
    const beforeWrite = (final: string): void => options.beforeWrite?.(final, profile, this.clientId);
    return this.inTurn(options, (patience) => {
      this.profile = profile;
      return this.deliver({ text, effect, concealer: options.concealer, beforeWrite }, patience);
    });
  }

  /** Whom commands go out as: the profile's account, unless the user has logged in as another. */
  get clientId(): string {
    return this.login.usersClientId ?? this.profile.clientId;
  }

  /** Connects and logs in now, instead of with the first command. */
  async connect(signal?: AbortSignal): Promise<void> {
    await this.inTurn({ signal }, (patience) => this.ready('command', patience));
  }

  /** Which passwords this server takes. It connects, for the greeting, but does not log in. */
  passwordLimits(signal?: AbortSignal): Promise<PasswordLimits> {
    return this.inTurn({ signal }, async (patience) => {
      const connection = await this.ready('hello', patience);
      return passwordLimits(this.profile, servicesFor(connection, this.profile), connection.envelope);
    });
  }

  /** One login with `newPW`, as the profile's account. A refusal is thrown. */
  changePassword(newPassword: string, signal?: AbortSignal): Promise<void> {
    return this.inTurn({ signal }, async (patience) => {
      const { profile, login } = this;
      login.forget();
      const account = { ...(await login.account(profile, patience)), newPassword };
      if (this.connection?.loggedInBy) await hangUp(this.connection, profile);
      const text = await login.frameFor(await this.ready('login', patience), profile, account);
      const effect = { ...effectOf(parseXml(text), profile.dialect), kind: 'login', isChange: true } as const;
      const answer = await this.deliver({ text, effect }, patience);
      login.forget();
      if (!answer.result.ok) throw refusal(account, answer);
      if (this.connection) this.connection.loggedInBy = 'session';
    });
  }

  /** Cancels what is under way, and logs out where that is safe. A later `send` connects again. */
  async close(): Promise<void> {
    this.turns.cancelAll();
    await this.turns.finally(async () => {
      this.login.forget();
      await hangUp(this.connection, this.profile);
    });
  }

  /** Also where that ends the account's other connections. It never logs in: without a login it gives no answer. */
  logOut(signal?: AbortSignal): Promise<AnsweredExchange | undefined> {
    return this.inTurn({ signal }, async (patience) => {
      const { dialect } = this.profile;
      const connection = this.current();
      const text = logoutFrame(connection?.envelope ?? dialect.namespaces.epp);
      const answer =
        connection?.loggedInBy &&
        (await connection.send({ text, effect: effectOf(parseXml(text), dialect) }, patience));
      this.login.forget();
      connection?.close();
      return answer;
    });
  }

  private inTurn<T>(options: SendOptions, work: (patience: Patience) => Promise<T>): Promise<T> {
    const onWait = (until: number): void => {
      this.options.onEvent?.({ type: 'pacing', profile: this.profile, until });
      options.onWait?.(until);
    };
    return this.turns.take(options.signal, (signal) => {
      this.keepAlive.stop();
      return work({ seconds: this.profile.timeoutSeconds, signal, onWait }).finally(() => {
        this.settle();
        const connection = this.current();
        if (connection?.loggedInBy) this.keepAlive.start(this.profile, connection.lastUsedAt);
      });
    });
  }

  private stayAlive(): Promise<void> {
    return this.inTurn({}, async (patience) => {
      const connection = this.current();
      if (connection) await sayHello(connection, this.profile, ' (keep-alive)', patience);
    });
  }

  private async deliver(frame: UsersFrame, patience: Patience): Promise<AnsweredExchange> {
    const { text, effect } = frame;
    const send = (): Promise<AnsweredExchange> => this.sendInSession(frame, patience);
    const answer = await (effect.kind === 'login'
      ? this.login.asUser(() => this.current(), this.profile, text, send)
      : send());
    // What waits behind it was meant for this login, not for the profile's.
    if (effect.kind === 'login' && !this.current()?.loggedInBy) this.refuseWaiting(AFTER_REFUSED_LOGIN);
    if (effect.kind === 'logout' && answer.result.ok) {
      this.login.forget();
      this.connection?.close();
    }
    return answer;
  }

  private async sendInSession(frame: UsersFrame, patience: Patience): Promise<AnsweredExchange> {
    const { effect } = frame;
    const earlier = this.connection;
    let connection = await this.ready(effect.kind, patience);
    let answer = await connection.send(frame, patience).catch((error: unknown) => {
      if (connection === earlier && isClosedBeforeWriting(error)) return undefined;
      throw error;
    });
    if (!answer || (connection === earlier && (await this.hadRunOut(connection, answer, effect, patience)))) {
      connection = await this.ready(effect.kind, patience);
      answer = await connection.send(frame, patience);
    }
    return answer;
  }

  /** Whether the answer only says that the session was gone, so that sending again cannot do anything twice. */
  private async hadRunOut(
    connection: Connection,
    { result }: AnsweredExchange,
    effect: Effect,
    patience: Patience,
  ): Promise<boolean> {
    const { expiryCodes, lapsedLoginCode } = this.profile.dialect.session;
    if (result.code === undefined || effect.kind === 'login') return false;
    if (expiryCodes.includes(result.code)) return !effect.isChange;
    if (result.code !== lapsedLoginCode) return false;
    // A registry takes no second login, so one that succeeds proves that the command came outside a session.
    return this.logIn(connection, await this.login.account(this.profile, patience), patience, lapsedLoginCode);
  }

  private async ready(kind: Effect['kind'], patience: Patience): Promise<Connection> {
    const { profile } = this;
    // Ours gives way to the user's login, which would otherwise be refused as a second one.
    if (kind === 'login' && this.connection?.loggedInBy === 'session') await hangUp(this.connection, profile);
    await this.probe(patience);
    const needsLogin = kind === 'command' || kind === 'logout';
    const open = this.current();
    if (open && (open.loggedInBy || !needsLogin)) return open;
    const context = await loadCredentials(profile, this.options.secrets, patience.signal);
    // Asked for before connecting, as a registry does not wait long for a login.
    const account = needsLogin ? await this.login.account(profile, patience) : undefined;
    const connection = this.current() ?? (await this.open({ profile, context }, patience));
    if (account) await this.logIn(connection, account, patience);
    return connection;
  }

  private async open(endpoint: Endpoint, patience: Patience): Promise<Connection> {
    const listener: ConnectionListener = {
      pace: (own) => pace(this.profile, own),
      leaving: (exchange) => this.options.onEvent?.({ type: 'leaving', profile: this.profile, exchange }),
      exchange: (exchange) => this.options.onEvent?.({ type: 'exchange', profile: this.profile, exchange }),
      closed: () => this.settle(),
    };
    const connection = (this.connection = new Connection(endpoint, listener, this.passwords));
    this.enter('connecting');
    await connection.open(patience);
    return connection;
  }

  /** A firewall or a registry may have dropped an idle connection without telling us. */
  private async probe(patience: Patience): Promise<void> {
    const connection = this.current();
    if (!connection || this.profile.url.startsWith('https:')) return;
    if (Date.now() - connection.lastUsedAt < (this.options.probeAfterMs ?? PROBE_AFTER_MS)) return;
    await sayHello(connection, this.profile, '', patience);
  }

  private async logIn(to: Connection, account: Account, patience: Patience, alreadyCode?: number): Promise<boolean> {
    this.enter('logging-in');
    try {
      return await this.login.attempt(to, this.profile, account, patience, alreadyCode);
    } catch (error) {
      if (error instanceof SendError && error.kind === 'login-refused') this.refuseWaiting(error.message);
      throw error;
    } finally {
      this.settle();
    }
  }

  private refuseWaiting(message: string): void {
    this.turns.refuseWaiting(new SendError('login-refused', 'login', message));
  }

  private current(): Connection | undefined {
    return this.connection?.isOpen ? this.connection : undefined;
  }

  private settle(): void {
    const connection = this.current();
    if (!connection) this.keepAlive.stop();
    this.enter(connection ? (connection.loggedInBy ? 'logged-in' : 'connected') : 'closed');
  }

  private enter(state: SessionState): void {
    if (state === this.state) return;
    this.state = state;
    this.options.onEvent?.({ type: 'state', profile: this.profile, state });
  }
}

function isClosedBeforeWriting(error: unknown): boolean {
  return error instanceof SendError && error.kind === 'not-sent' && error.step === 'command';
}
