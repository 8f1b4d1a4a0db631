import type { Dialect } from '../../dialects/dialect';
import type { Checker } from '../../language/checker';
import { Clock } from './clock';
import type { RegistryModel, TransportPolicy } from './model';
import type { RegistryObject } from './objects';
import { Registrar, REGISTRAR_IDS } from './registrars';
import { Session, type Conversation } from './session';

/** A registry of any dialect, as servers and controls see it. */
export interface PracticeRegistry {
  readonly dialect: Dialect;
  readonly transport: TransportPolicy;
  readonly registrars: ReadonlyMap<string, Registrar>;
  /** `certificateOwner` is the registrar to whom the client's certificate was issued. */
  connect(certificateOwner?: string): Conversation;
  advance(days: number): void;
}

export class Registry<State> implements PracticeRegistry {
  readonly clock = new Clock();
  readonly registrars = new Map<string, Registrar>(REGISTRAR_IDS.map((id) => [id, new Registrar(id)]));
  readonly sessions = new Set<Session<State>>();
  readonly state: State;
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

  advance(days: number): void {
    this.clock.advance(days);
    this.model.catchUp?.(this);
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

  /** The common part of an object that is created now. */
  newObject(id: string, sponsor: string, authInfo?: string): RegistryObject {
    const created = this.clock.now();
    return { id, serial: this.next('object'), creator: sponsor, created, sponsor, authInfo, statuses: new Set() };
  }
}
