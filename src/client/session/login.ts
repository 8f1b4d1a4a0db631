import type { Profile } from '../../config/profile';
import { loginServices, type LoginServices } from '../../epp/session-policy';
import { quote } from '../../text/phrases';
import type { AnsweredExchange } from '../exchange';
import type { Secrets } from '../secret-source';
import { cancelled, ignoreSendError, SendError, unlessCancelled } from '../send-error';
import type { Patience } from '../transports/transport';
import type { Connection } from './connection';
import { blamesPassword, loginCure, refusalText } from './login-refusal';
import { accountIn, loginFrame, logoutFrame, type Account } from './own-frames';
import { passwordFault, passwordLimits } from './password-rules';

const LOGOUT_SECONDS = 3;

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
    const exchange = await connection.own(
      'login',
      'login',
      await this.frameFor(connection, profile, account),
      patience,
    );
    const { code = 0, ok } = exchange.result;
    if (code === alreadyCode) return false;
    if (ok && code !== 0) {
      connection.loggedInBy = account === this.usersAccount ? 'user' : 'session';
      if (account !== this.usersAccount) await this.secrets.accepted?.(profile, account.password);
      return true;
    }
    connection.close();
    if (account === this.usersAccount) this.forget();
    else if (blamesPassword(exchange)) await this.secrets.refused('password', profile);
    throw refusal(account, exchange);
  }

  /** It refuses what is known to be invalid, so that no attempt is spent on that. */
  async frameFor(connection: Connection, profile: Profile, account: Account): Promise<string> {
    const services = account.services ?? servicesFor(connection, profile);
    const limits = passwordLimits(profile, services, connection.envelope);
    const isUsers = account === this.usersAccount;
    const fault = isUsers ? undefined : passwordFault(account.password, limits);
    if (!fault) return loginFrame(connection.envelope, account, services);
    connection.close();
    // A long one may be right, and need only the setting.
    if (account.password.length <= limits.most) await this.secrets.refused('password', profile);
    throw new SendError('local-file', 'password', `No login was tried. ${fault}`);
  }

  /** Sends a login of the user's. A new password is kept beside the old one until it is known which of them holds. */
  async asUser(
    connection: () => Connection | undefined,
    profile: Profile,
    text: string,
    send: () => Promise<AnsweredExchange>,
  ): Promise<AnsweredExchange> {
    const { newPassword, ...account } = accountIn(text);
    const isChange = newPassword !== undefined && account.clientId === profile.clientId;
    const undo = isChange ? await this.secrets.changing?.(profile, newPassword) : undefined;
    const answer = await send().catch(async (error: unknown) => {
      if (!(error instanceof SendError && error.wasSent)) await undo?.();
      throw error;
    });
    if (!answer.result.ok) return Promise.resolve(undo?.()).then(() => answer);
    const password = newPassword ?? account.password;
    this.usersAccount = { ...account, password };
    const open = connection();
    if (open) open.loggedInBy = 'user';
    if (isChange) await this.secrets.changed(profile, password);
    return answer;
  }

  forget(): void {
    this.usersAccount = undefined;
  }
}

/** Closes, after a logout where that ends no other connection. */
export async function hangUp(connection: Connection | undefined, { dialect }: Profile): Promise<void> {
  if (connection?.isOpen && connection.loggedInBy && !dialect.session.sharesLogin) {
    await connection
      .own('command', 'logout', logoutFrame(connection.envelope), { seconds: LOGOUT_SECONDS, isUrgent: true })
      .catch(ignoreSendError);
  }
  connection?.close();
}

export function servicesFor({ greeting }: Connection, { dialect, login }: Profile): LoginServices {
  return loginServices(dialect, greeting, login);
}

export function refusal({ clientId }: Pick<Account, 'clientId'>, exchange: AnsweredExchange): SendError {
  const sentences = [
    `The login as ${quote(clientId)} was refused with ${refusalText(exchange.result)}`,
    ...exchange.warnings,
    'It is not tried again unasked, since registries lock accounts.',
    loginCure(exchange),
  ];
  return new SendError('login-refused', 'login', sentences.filter(Boolean).join(' '), { exchange });
}
