import { effectOf, type Effect } from '../dialects/effects';
import { holdsMask } from '../dialects/masking';
import { loginServices } from '../dialects/session-policy';
import { parseXml } from '../xml/parse';
import { quote } from '../xml/phrases';
import { Connection } from './connection';
import { loadCredentials } from './credentials';
import type { AnsweredExchange, Exchange } from './exchange';
import { accountAfter, helloFrame, loginFrame, logoutFrame, type Account } from './own-frames';
import type { Profile } from './profile';
import type { Secrets } from './secrets';
import { cancelled, SendError, unlessCancelled } from './send-error';
import type { Patience } from './transport';
import { Turns } from './turns';

export type SessionState = 'closed' | 'connecting' | 'connected' | 'logging-in' | 'logged-in';

export type SessionEvent =
  | { readonly type: 'state'; readonly profile: Profile; readonly state: SessionState }
  | { readonly type: 'exchange'; readonly profile: Profile; readonly exchange: Exchange };

export interface SessionOptions {
  readonly secrets: Secrets;
  readonly onEvent?: (event: SessionEvent) => void;
  /** A connection that has been idle this long must answer a hello before it is trusted with a command. */
  readonly probeAfterMs?: number;
}

export interface SendOptions {
  readonly signal?: AbortSignal;
  /** Spares reading the frame again. */
  readonly effect?: Effect;
}

export const MASK_REFUSAL = 'This frame holds a mask where a secret belongs. Put the real value in its place.';
const PROBE_AFTER_MS = 30_000;
const PROBE_SECONDS = 10;
const LOGOUT_SECONDS = 3;
/** The refusals that a wrong password can cause; one that is too short or too long breaks the schema. */
const PASSWORD_CODES = [2001, 2004, 2005, 2200, 2202, 2501];

/** One account at one registry. It connects and logs in when a command needs it, and stays open. */
export class Session {
  state: SessionState = 'closed';
  private readonly turns = new Turns();
  private connection: Connection | undefined;
  /** From the user's own login. A new connection must not quietly go on as another account. */
  private usersAccount: Account | undefined;

  constructor(
    public profile: Profile,
    private readonly options: SessionOptions,
  ) {}

  /** Gives the registry's answer, whatever its code, or throws a `SendError`. `text` is sent as it is. */
  async send(text: string, { signal, effect }: SendOptions = {}): Promise<AnsweredExchange> {
    if (holdsMask(text)) throw new SendError('not-sent', 'command', MASK_REFUSAL);
    const known = effect ?? effectOf(parseXml(text), this.profile.dialect);
    return this.inTurn(signal, (patience) => this.deliver(text, known, patience));
  }

  /** Connects and logs in now, instead of with the first command. */
  async connect(signal?: AbortSignal): Promise<void> {
    await this.inTurn(signal, (patience) => this.ready('command', patience));
  }

  /** Cancels what is under way, and logs out where that is safe. A later `send` connects again. */
  async close(): Promise<void> {
    this.turns.cancelAll();
    await this.turns.finally(async () => {
      this.usersAccount = undefined;
      await this.hangUp();
    });
  }

  private inTurn<T>(signal: AbortSignal | undefined, work: (patience: Patience) => Promise<T>): Promise<T> {
    return this.turns.take(signal, (own) =>
      work({ seconds: this.profile.timeoutSeconds, signal: own }).finally(() => this.settle()),
    );
  }

  private async deliver(text: string, effect: Effect, patience: Patience): Promise<AnsweredExchange> {
    const earlier = this.connection;
    let connection = await this.ready(effect.kind, patience);
    let answer = await connection.send(text, effect, patience).catch((error: unknown) => {
      if (connection === earlier && isClosedBeforeWriting(error)) return undefined;
      throw error;
    });
    if (!answer || (connection === earlier && (await this.hadRunOut(connection, answer, effect, patience)))) {
      connection = await this.ready(effect.kind, patience);
      answer = await connection.send(text, effect, patience);
    }
    if (effect.kind === 'login') await this.afterUsersLogin(connection, text, answer);
    if (effect.kind === 'logout' && answer.result.ok) {
      this.usersAccount = undefined;
      connection.close();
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
    return this.logIn(connection, await this.account(patience), patience, lapsedLoginCode);
  }

  private async ready(kind: Effect['kind'], patience: Patience): Promise<Connection> {
    // Ours gives way to the user's login, which would otherwise be refused as a second one.
    if (kind === 'login' && this.connection?.loggedInBy === 'session') await this.hangUp();
    await this.probe(patience);
    const needsLogin = kind === 'command' || kind === 'logout';
    const current = (): Connection | undefined => (this.connection?.isOpen ? this.connection : undefined);
    const open = current();
    if (open && (open.loggedInBy || !needsLogin)) return open;
    const { profile } = this;
    const context = profile.url.startsWith('tcp:')
      ? undefined
      : await loadCredentials(profile, this.options.secrets, patience.signal);
    // Asked for before connecting, as a registry does not wait long for a login.
    const account = needsLogin ? await this.account(patience) : undefined;
    let connection = current();
    if (!connection) {
      connection = this.connection = new Connection(
        { profile, context },
        {
          exchange: (exchange) => this.options.onEvent?.({ type: 'exchange', profile: this.profile, exchange }),
          closed: () => this.settle(),
        },
      );
      this.enter('connecting');
      await connection.open(patience);
    }
    if (account) await this.logIn(connection, account, patience);
    return connection;
  }

  /** A firewall or a registry may have dropped an idle connection without telling us. */
  private async probe({ seconds, signal }: Patience): Promise<void> {
    const { connection, profile } = this;
    if (!connection?.isOpen || profile.url.startsWith('https:')) return;
    if (Date.now() - connection.lastUsedAt < (this.options.probeAfterMs ?? PROBE_AFTER_MS)) return;
    const patience = { seconds: Math.min(seconds, PROBE_SECONDS), signal };
    const answer = await connection
      .own('greeting', 'hello', helloFrame(profile.dialect), patience)
      .catch(ignoreSendError);
    if (signal?.aborted) throw cancelled('command');
    if (answer?.result.kind !== 'greeting') connection.close();
  }

  private async account({ signal }: Patience): Promise<Account> {
    if (this.usersAccount) return this.usersAccount;
    const password = await unlessCancelled(
      this.options.secrets.get('password', this.profile, signal),
      signal,
      'password',
    );
    if (!password) throw cancelled('password');
    return { clientId: this.profile.clientId, password };
  }

  /** False if the registry answers `alreadyCode`: the connection was logged in all along. */
  private async logIn(
    connection: Connection,
    account: Account,
    patience: Patience,
    alreadyCode?: number,
  ): Promise<boolean> {
    const { profile } = this;
    this.enter('logging-in');
    const frame = loginFrame(
      profile.dialect,
      account,
      account.services ?? loginServices(profile.dialect, connection.greeting),
    );
    const exchange = await connection.own('login', 'login', frame, patience);
    const { code = 0, ok, meaning, message, reasons } = exchange.result;
    if (code === alreadyCode) return false;
    if (ok && code !== 0) {
      connection.loggedInBy = account === this.usersAccount ? 'user' : 'session';
      this.settle();
      return true;
    }
    connection.close();
    if (account === this.usersAccount) this.usersAccount = undefined;
    else if (PASSWORD_CODES.includes(code)) await this.options.secrets.refused('password', profile);
    const words = [message, ...reasons].filter(Boolean).map(quote).join(', ');
    const refusal = `The login as ${quote(account.clientId)} was refused with ${code}: ${meaning}${words && ` (${words})`}. It is not tried again unasked, since registries lock accounts.`;
    this.turns.refuseWaiting(new SendError('login-refused', 'login', refusal));
    throw new SendError('login-refused', 'login', refusal, { exchange });
  }

  private async afterUsersLogin(connection: Connection, text: string, { result }: AnsweredExchange): Promise<void> {
    if (!result.ok) {
      // What waits behind it was meant for this login, not for the profile's.
      if (!connection.loggedInBy)
        this.turns.refuseWaiting(
          new SendError(
            'login-refused',
            'login',
            'The login before this command was refused, so the command was not sent.',
          ),
        );
      return;
    }
    const account = accountAfter(text);
    this.usersAccount = account;
    connection.loggedInBy = 'user';
    if (account.isNewPassword && account.clientId === this.profile.clientId)
      await this.options.secrets.changed(this.profile, account.password);
  }

  private async hangUp(): Promise<void> {
    const { connection, profile } = this;
    if (connection?.isOpen && connection.loggedInBy && !profile.dialect.session.sharesLogin) {
      await connection
        .own('command', 'logout', logoutFrame(profile.dialect), { seconds: LOGOUT_SECONDS })
        .catch(ignoreSendError);
    }
    connection?.close();
  }

  private settle(): void {
    this.enter(this.connection?.isOpen ? (this.connection.loggedInBy ? 'logged-in' : 'connected') : 'closed');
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

function ignoreSendError(error: unknown): undefined {
  if (error instanceof SendError) return undefined;
  throw error;
}
