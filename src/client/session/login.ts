import type { Profile } from '../../config/profile';
import { loginServices } from '../../epp/session-policy';
import { quote } from '../../text/phrases';
import type { AnsweredExchange } from '../exchange';
import type { Secrets } from '../secret-source';
import { cancelled, ignoreSendError, SendError, unlessCancelled } from '../send-error';
import type { Patience } from '../transports/transport';
import type { Connection } from './connection';
import { accountAfter, loginFrame, logoutFrame, type Account } from './own-frames';

const LOGOUT_SECONDS = 3;
/** The refusals that a wrong password can cause; one that is too short or too long breaks the schema. */
const PASSWORD_CODES = [2001, 2004, 2005, 2200, 2202, 2501];

/** Whom a session logs in as, and what becomes of the password. */
export class Login {
  /** From the user's own login. A new connection must not quietly go on as another account. */
  private usersAccount: Account | undefined;

  constructor(private readonly secrets: Secrets) {}

  get usersClientId(): string | undefined {
    return this.usersAccount?.clientId;
  }

  async account(profile: Profile, { signal }: Patience): Promise<Account> {
    if (this.usersAccount) return this.usersAccount;
    const password = await unlessCancelled(this.secrets.get('password', profile, signal), signal, 'password');
    if (!password) throw cancelled('password');
    return { clientId: profile.clientId, password };
  }

  /** One attempt. False if the registry answers `alreadyCode`: the connection was logged in all along. */
  async attempt(
    connection: Connection,
    profile: Profile,
    account: Account,
    patience: Patience,
    alreadyCode?: number,
  ): Promise<boolean> {
    const services = account.services ?? loginServices(profile.dialect, connection.greeting);
    const exchange = await connection.own('login', 'login', loginFrame(profile.dialect, account, services), patience);
    const { code = 0, ok } = exchange.result;
    if (code === alreadyCode) return false;
    if (ok && code !== 0) {
      connection.loggedInBy = account === this.usersAccount ? 'user' : 'session';
      return true;
    }
    connection.close();
    if (account === this.usersAccount) this.forget();
    else if (PASSWORD_CODES.includes(code)) await this.secrets.refused('password', profile);
    throw refusal(account, exchange);
  }

  /** The registry has accepted this login of the user's. */
  async adopt(connection: Connection, profile: Profile, loginText: string): Promise<void> {
    const account = accountAfter(loginText);
    this.usersAccount = account;
    connection.loggedInBy = 'user';
    if (account.isNewPassword && account.clientId === profile.clientId)
      await this.secrets.changed(profile, account.password);
  }

  forget(): void {
    this.usersAccount = undefined;
  }
}

/** Closes, after a logout where that ends no other connection. */
export async function hangUp(connection: Connection | undefined, { dialect }: Profile): Promise<void> {
  if (connection?.isOpen && connection.loggedInBy && !dialect.session.sharesLogin) {
    await connection
      .own('command', 'logout', logoutFrame(dialect), { seconds: LOGOUT_SECONDS, isUrgent: true })
      .catch(ignoreSendError);
  }
  connection?.close();
}

function refusal({ clientId }: Account, exchange: AnsweredExchange): SendError {
  const { code = 0, meaning, message, reasons } = exchange.result;
  const words = [message, ...reasons].filter(Boolean).map(quote).join(', ');
  const text = `The login as ${quote(clientId)} was refused with ${code}: ${meaning}${words && ` (${words})`}. It is not tried again unasked, since registries lock accounts.`;
  return new SendError('login-refused', 'login', text, { exchange });
}
