import type { Dialect } from '../../epp/dialect';
import type { Command } from '../../epp/envelope';
import type { XmlElement } from '../../xml/element';
import type { Markup } from '../../xml/markup';
import type { Answer, Reason } from './answer';
import type { Action } from './controls';
import type { Registrar } from './registrars';
import type { Registry } from './registry';
import type { Session } from './session';
import type { LoginLimits } from './shared-login';

/** A command that has passed the checker, from a registrar who is logged in. */
export interface Request<State> {
  readonly registry: Registry<State>;
  readonly state: State;
  readonly session: Session<State>;
  readonly registrar: Registrar;
  readonly command: Command;
  /** `<domain:create>` and the like; the verb itself where it has no payload. */
  readonly payload: XmlElement;
}

/** Answers, or throws a `Refusal`. */
export type Handler<State> = (request: Request<State>) => Answer;

export interface Transaction<State> {
  readonly registry: Registry<State>;
  readonly registrar: Registrar | undefined;
  readonly clientId: string | undefined;
  /** Counts the registry's answers. */
  readonly serial: number;
}

export interface LoginPolicy<State> {
  readonly languages: readonly string[];
  readonly maxSessions?: number;
  readonly wrongCredentials: Answer;
  /** Given where a login belongs to the account, and not to one connection. */
  readonly shared?: LoginLimits;
  /** Given where a connection's own login lapses. A hello neither keeps it alive nor notices. */
  readonly limits?: LoginLimits;
  /** Throws a `Refusal` for a new password that the registry would not take. */
  verifyNewPassword?(newPassword: XmlElement, registrar: Registrar, registry: Registry<State>): void;
}

export interface TransportPolicy {
  readonly kind: 'tls' | 'https';
  readonly maxFrameBytes: number;
  /** After this long in silence, a connection or a cookie's session is dropped. */
  readonly idleSeconds: number;
}

export interface RuleResult {
  readonly code: number;
  readonly reason?: Partial<Reason> | ((command: Command) => Partial<Reason>);
}

/** Everything that one kind of registry does in its own way. `State` holds its objects, and the core never looks in. */
export interface RegistryModel<State> {
  readonly transport: TransportPolicy;
  readonly login: LoginPolicy<State>;
  /** Keyed as `handlerKey` says: `domain:create`, `poll`, `extcommand/creditInfo`. Without an entry, 2101. */
  readonly handlers: Readonly<Record<string, Handler<State>>>;
  /** The result of a command without a handler, if not 2101. */
  readonly unknownCommand?: number;
  /** What the checker's `rule/…` errors answer, if not 2306. `tolerated` lets the command through to its handler. */
  readonly ruleResults?: Readonly<Record<string, RuleResult | 'tolerated'>>;
  /** The state that the registry starts with. It must not read `registry.state`. */
  seed(registry: Registry<State>): State;
  greeting(registry: Registry<State>): Markup;
  response(answer: Answer, transaction: Transaction<State>): Markup;
  /** Rewrites what the real server is known to take against its own schema, before the frame is checked. */
  amend?(text: string, dialect: Dialect): string;
  /** The answer to a frame that is no valid command. Without one, the connection closes in silence. */
  syntaxError(fault: 'malformed' | 'invalid' | 'not-a-command', reason: Reason): Answer | undefined;
  /** By the names of `ACTIONS`. Every registry has `credit` without listing it. */
  readonly actions?: Readonly<Record<string, Action<State>>>;
  /** The registrant follows the link in a mail about `name`. */
  readonly confirm?: Action<State>;
  /** While this gives an answer, every command gets it, a login too, and its connection ends. */
  closure?(registry: Registry<State>): Answer | undefined;
  /** Runs before every handler, and may throw a `Refusal`. */
  admit?(request: Request<State>): void;
  /** Carries out whatever has fallen due by the clock. Runs before every command, and when the clock is advanced. */
  catchUp?(registry: Registry<State>): void;
}
