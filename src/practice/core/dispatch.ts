import type { Command } from '../../epp/envelope';
import { VERBS } from '../../epp/rules/command-parts';
import type { Finding } from '../../text/finding';
import { Refusal, type Answer } from './answer';
import { reasonFor } from './findings';
import { joinSharedLogin, logIn } from './login';
import type { Request } from './model';
import type { Session } from './session';

/** What the rules of every dialect answer, unless a model says otherwise. */
const COMMON_RULE_RESULTS: Readonly<Record<string, number>> = {
  'rule/verb-object': 2001,
  'rule/extension-command': 2103,
  'rule/ip-address': 2005,
  'rule/host-name': 2005,
  'rule/poll-ack-id': 2003,
};

/**
 * A command on an object goes by its payload's name in the usual prefix: `domain:create`, `domain:autorenew`.
 * Any other goes by its verb, and by the verb's first child if it has one: `poll`, `check/balance`.
 */
export function handlerKey({ verb, payload, object }: Command): string {
  if (payload) return `${object}:${payload.local}`;
  const [first] = verb.children;
  return first && verb.local !== 'logout' ? `${verb.local}/${first.local}` : verb.local;
}

/** `ruleErrors` are the checker's errors about a command that the schemas accept. */
export function dispatch<State>(session: Session<State>, command: Command, ruleErrors: readonly Finding[]): Answer {
  const { registry } = session;
  const { model } = registry;
  model.catchUp?.(registry);
  const isLogin = command.verb.local === 'login';
  if (!isLogin) joinSharedLogin(session);
  const { login } = session;
  const isInOrder = isLogin ? !login || login.isBorrowed : login !== undefined;
  if (!isInOrder) throw new Refusal(2002);
  verifyRules(session, command, ruleErrors);
  if (isLogin || !login) return logIn(session, command.verb);

  const key = handlerKey(command);
  const handler = Object.hasOwn(model.handlers, key) ? model.handlers[key] : undefined;
  if (!handler) throw new Refusal(model.unknownCommand ?? 2101);
  verifyPayloadFitsVerb(command);
  const payload = command.payload ?? command.verb;
  const { registrar } = login;
  const request: Request<State> = { registry, state: registry.state, session, registrar, command, payload };
  model.admit?.(request);
  return handler(request);
}

function verifyRules<State>({ registry }: Session<State>, command: Command, errors: readonly Finding[]): void {
  const { root } = command;
  for (const error of errors) {
    const result = registry.model.ruleResults?.[error.code] ?? { code: COMMON_RULE_RESULTS[error.code] ?? 2306 };
    if (result === 'tolerated') continue;
    const reason = typeof result.reason === 'function' ? result.reason(command) : result.reason;
    throw new Refusal(result.code, { ...reasonFor(error, root.source, root), ...reason });
  }
}

/** The rule sees only object verbs, but a create inside `<logout>` must not create either. */
function verifyPayloadFitsVerb({ verb, payload }: Command): void {
  if (!payload || !VERBS.has(payload.local) || payload.local === verb.local) return;
  throw new Refusal(2001, { text: `${payload.name} does not belong in ${verb.name}.`, element: payload });
}
