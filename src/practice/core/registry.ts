import type { Dialect } from '../../epp/dialect';
import type { ControlRequest } from '../../epp/practice-controls';
import type { Checker } from '../../language/checking/checker';
import { Clock } from './clock';
import { runControl, type ControlResult } from './controls';
import type { Fault } from './faults';
import type { RegistryModel, TransportPolicy } from './model';
import type { RegistryObject } from './objects';
import { Outbox, type Letter } from './outbox';
import { Registrar, REGISTRAR_IDS, type PollMessage } from './registrars';
import { Session, type Conversation } from './session';
import type { SharedLogin } from './shared-login';

/** A registry of any dialect, as servers and controls see it. */
export interface PracticeRegistry {
  readonly dialect: Dialect;
  readonly transport: TransportPolicy;
  readonly clock: Clock;
  readonly registrars: ReadonlyMap<string, Registrar>;
  /** `certificateOwner` is the registrar to whom the client's certificate was issued. */
  connect(certificateOwner?: string): Conversation;
  control(request: ControlRequest): ControlResult;
}

export class Registry<State> implements PracticeRegistry {
  clock = new Clock();
  outbox = new Outbox();
  readonly registrars = new Map<string, Registrar>(REGISTRAR_IDS.map((id) => [id, new Registrar(id)]));
  readonly sessions = new Set<Session<State>>();
  /** By registrar id. One outlives the connection that made it. */
  readonly sharedLogins = new Map<string, SharedLogin>();
  state: State;
  /** What the next command meets. */
  fault: Fault | undefined;
  private readonly counters = new Map<string, number>();

  constructor(
    readonly dialect: Dialect,
    readonly model: RegistryModel<State>,
    readonly checker: Checker,
  ) {
    this.state = model.seed(this);
  }

  get transport(): TransportPolicy {
    return this.model.transport;
  }

  connect(certificateOwner?: string): Session<State> {
    const session = new Session(this, certificateOwner);
    this.sessions.add(session);
    return session;
  }

  control(request: ControlRequest): ControlResult {
    return runControl(this, request);
  }

  /** A day at a time, so that events happen in order and bear their own dates. */
  advance(days: number): void {
    for (let left = days; left > 0; left--) {
      this.clock.advance(Math.min(left, 1));
      this.model.catchUp?.(this);
    }
  }

  /** Sessions stay logged in, so registrars are renewed in place. */
  reset(): void {
    this.clock = new Clock();
    this.outbox = new Outbox();
    this.fault = undefined;
    for (const counter of this.counters.keys()) if (counter !== 'transaction') this.counters.delete(counter);
    for (const registrar of this.registrars.values()) Object.assign(registrar, new Registrar(registrar.id));
    this.state = this.model.seed(this);
  }

  registrar(id: string): Registrar {
    const registrar = this.registrars.get(id);
    if (!registrar) throw new Error(`There is no registrar ${id}.`);
    return registrar;
  }

  /** Queues a poll message, numbered from 1 unless it brings its own id. */
  notify(registrarId: string, message: Omit<PollMessage, 'id' | 'queued'> & { id?: string }): void {
    this.registrar(registrarId).enqueue({ id: String(this.next('message')), queued: this.clock.now(), ...message });
  }

  post(letter: Omit<Letter, 'sent'>): void {
    this.outbox.add({ ...letter, sent: this.clock.now() });
  }

  sessionsOf(registrar: Registrar): Session<State>[] {
    return [...this.sessions].filter((session) => session.login?.registrar === registrar);
  }

  /** 1, 2, 3… for each name. */
  next(counter: string): number {
    const value = (this.counters.get(counter) ?? 0) + 1;
    this.counters.set(counter, value);
    return value;
  }

  /** The serial of the answer that is being made. */
  get currentTransaction(): number {
    return (this.counters.get('transaction') ?? 0) + 1;
  }

  /** The common part of an object that is created now. */
  newObject(id: string, sponsor: string, authInfo?: string): RegistryObject {
    const created = this.clock.now();
    return { id, serial: this.next('object'), creator: sponsor, created, sponsor, authInfo, statuses: new Set() };
  }
}
