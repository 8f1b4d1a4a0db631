import type { Command } from '../../dialects/envelope';
import type { Finding } from '../../xml/finding';
import { Refusal, type Answer } from './answer';
import { reasonFor } from './findings';
import { logIn } from './login';
import type { Request } from './model';
import type { Session } from './session';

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
  const { registry, login } = session;
  const { model } = registry;
  model.catchUp?.(registry);
  const isLogin = command.verb.local === 'login';
  if (isLogin === (login !== undefined)) throw new Refusal(2002);
  verifyRules(session, command, ruleErrors);
  if (!login) return logIn(session, command.verb);

  const key = handlerKey(command);
  const handler = Object.hasOwn(model.handlers, key) ? model.handlers[key] : undefined;
  if (!handler) throw new Refusal(2101);
  verifyPayloadFitsVerb(command);
  const payload = command.payload ?? command.verb;
  const request: Request<State> = { registry, state: registry.state, session, ...login, command, payload };
  model.admit?.(request);
  return handler(request);
}

function verifyRules<State>({ registry }: Session<State>, { root }: Command, errors: readonly Finding[]): void {
  for (const error of errors) {
    const result = registry.model.ruleResults?.[error.code] ?? { code: 2306 };
    if (result === 'tolerated') continue;
    throw new Refusal(result.code, { ...reasonFor(error, root.source, root), ...result.reason });
  }
}

const VERBS = new Set(['check', 'create', 'delete', 'info', 'renew', 'transfer', 'update']);

/** The standard envelope lets any payload stand in any verb, but a create inside `<check>` must not create. */
function verifyPayloadFitsVerb({ verb, payload }: Command): void {
  if (!payload || !VERBS.has(payload.local) || payload.local === verb.local) return;
  const text = `${payload.name} does not belong in ${verb.name}.`;
  throw new Refusal(2001, { text, element: payload });
}
