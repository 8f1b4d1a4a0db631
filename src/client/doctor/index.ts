import type { Profile } from '../../config/profile';
import { quote } from '../../text/phrases';
import type { Exchange } from '../exchange';
import type { Secrets } from '../secret-source';
import { SendError } from '../send-error';
import { Connection } from '../session/connection';
import { hangUp, Login } from '../session/login';
import { pace } from '../session/pacing';
import { loadCredentials } from '../tls/credentials';
import type { Endpoint, Patience } from '../transports/transport';
import { filesVerdict, NO_TLS, tlsVerdict } from './certificates';
import { failureVerdict, hasWrongScheme, type Evidence } from './failures';
import { greetingVerdict } from './greeting';
import { addressesOf, lookupVerdict, type Lookup } from './lookup';
import { connectVerdict, LOOKUP_BY_PROXY, proxyVerdict } from './route';
import { passed, STEP_TITLES, type DiagnosisStep, type StepId, type Verdict } from './step';

export { stepLines, type DiagnosisStep } from './step';

export interface DiagnosisOptions {
  readonly secrets: Secrets;
  readonly signal?: AbortSignal;
  readonly withoutLogin?: boolean;
  /** In place of the system's name lookup. */
  readonly lookup?: Lookup;
  onStep?(step: DiagnosisStep): void;
  onExchange?(exchange: Exchange): void;
  onWait?(until: number): void;
}

/** With the wrong scheme, each side waits for the other to speak first. */
const WRONG_SCHEME_SECONDS = 10;

/** Tries a profile on a connection of its own. It gives every step, in order; those after a failure are skipped. */
export function diagnose(profile: Profile, options: DiagnosisOptions): Promise<DiagnosisStep[]> {
  return new Diagnosis(profile, options).run();
}

class Diagnosis {
  private readonly steps: DiagnosisStep[] = [];
  private readonly evidence: Evidence = {};
  private readonly patience: Patience;
  private readonly stepIds: readonly StepId[];
  private connection: Connection | undefined;

  constructor(
    private readonly profile: Profile,
    private readonly options: DiagnosisOptions,
  ) {
    this.stepIds = (Object.keys(STEP_TITLES) as StepId[]).filter((id) => id !== 'proxy' || profile.proxy);
    const seconds = Math.min(profile.timeoutSeconds, hasWrongScheme(profile) ? WRONG_SCHEME_SECONDS : Infinity);
    this.patience = { seconds, signal: options.signal, onWait: options.onWait };
  }

  async run(): Promise<DiagnosisStep[]> {
    let detail = 'Not tried.';
    try {
      await this.examine();
    } catch (error) {
      if (!(error instanceof SendError)) throw error;
      if (error.step === 'connect' && error.kind !== 'cancelled') this.reportProxy();
      if (error.step === 'greeting') this.reportTls();
      if (error.kind === 'cancelled') detail = 'Cancelled.';
      else this.reportFailure(error);
    } finally {
      await hangUp(this.connection, this.profile);
    }
    for (const id of this.stepIds) this.report(id, { status: 'skipped', detail });
    return this.steps;
  }

  private async examine(): Promise<void> {
    const { profile, options, patience } = this;
    const context = await loadCredentials(profile, options.secrets, options.signal);
    this.report('files', filesVerdict(profile, context));
    const addresses = await addressesOf(profile, patience, options.lookup);
    if (!profile.proxy) this.report('lookup', lookupVerdict(profile, addresses));
    const endpoint: Endpoint = {
      profile,
      context,
      addresses,
      onConnected: (socket) => {
        this.reportProxy();
        this.report('connect', connectVerdict(socket, profile));
      },
      onSecured: (tls) => (this.evidence.tls = tls),
    };
    const connection = await this.open(endpoint);
    this.reportTls();
    const verdict = connection.greeting && greetingVerdict(connection.greeting, profile);
    if (verdict) this.report('greeting', verdict);
    if (verdict?.status !== 'failed' && !options.withoutLogin) await this.logIn(connection, endpoint);
  }

  private async open(endpoint: Endpoint): Promise<Connection> {
    this.connection = new Connection(endpoint, {
      pace: (patience) => pace(this.profile, patience),
      exchange: (exchange) => {
        this.evidence.lastExchange = exchange;
        this.options.onExchange?.(exchange);
      },
      closed: () => undefined,
    });
    await this.connection.open(this.patience);
    return this.connection;
  }

  private async logIn(greeted: Connection, endpoint: Endpoint): Promise<void> {
    const { profile, patience } = this;
    const login = new Login(this.options.secrets);
    const account = await login.account(profile, patience);
    // The server may have hung up while the password was typed.
    const connection = greeted.isOpen ? greeted : await this.open(endpoint);
    await login.attempt(connection, profile, account, patience);
    const { registry, session } = profile.dialect;
    const parting = session.sharesLogin
      ? [`No logout is sent: at ${registry} it would end every connection of the account.`]
      : [];
    const cure = 'See to that before the registry refuses the login.';
    const concerns = (this.evidence.lastExchange?.warnings ?? []).map((detail, index) => ({
      detail,
      cure: index ? '' : cure,
    }));
    this.report('login', passed([`Logged in as ${quote(profile.clientId)}.`, ...parting], concerns));
  }

  private reportProxy(): void {
    if (!this.profile.proxy) return;
    this.report('proxy', proxyVerdict(this.profile.proxy));
    this.report('lookup', LOOKUP_BY_PROXY);
  }

  /** Only once the server has had its say, since under TLS 1.3 it may still refuse our certificate. */
  private reportTls(): void {
    const { tls } = this.evidence;
    if (tls) this.report('tls', tlsVerdict(tls));
    else if (this.profile.url.startsWith('tcp:')) this.report('tls', NO_TLS);
  }

  private reportFailure(error: SendError): void {
    const id = this.stepIds[this.steps.length] ?? 'login';
    this.report(id, failureVerdict(id, error, this.profile, this.evidence));
  }

  /** Each step once and in its turn, though HTTPS connects again for every frame. */
  private report(id: StepId, verdict: Verdict): void {
    if (id !== this.stepIds[this.steps.length]) return;
    const step = { id, title: STEP_TITLES[id], ...verdict };
    this.steps.push(step);
    this.options.onStep?.(step);
  }
}
