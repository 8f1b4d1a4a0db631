import { serviceUris } from '../../dialects/envelope';
import type { XmlElement } from '../../xml/element';
import { Refusal, type Answer } from './answer';
import { required } from './fields';
import type { Request } from './model';
import type { Registrar } from './registrars';
import type { Session } from './session';

export interface Login {
  readonly registrar: Registrar;
  /** The namespaces that the client asked for. */
  readonly services: readonly string[];
}

export function logIn<State>(session: Session<State>, login: XmlElement): Answer {
  const { registry } = session;
  const policy = registry.model.login;
  const language = login.child('options', 'lang');
  if (language && !policy.languages.includes(language.value.toLowerCase())) {
    throw new Refusal(2102, { text: `The languages are: ${policy.languages.join(', ')}.`, element: language });
  }
  const registrar = registry.registrars.get(required(login, 'clID').value);
  if (!registrar || registrar.password !== required(login, 'pw').value) return policy.wrongCredentials;
  if (registry.sessionsOf(registrar).length >= (policy.maxSessions ?? Infinity)) throw new Refusal(2502);
  const newPassword = login.child('newPW');
  if (newPassword?.value) {
    policy.verifyNewPassword?.(newPassword, registrar, registry);
    registrar.changePassword(newPassword.value);
  }
  const root = login.parent?.parent;
  session.login = { registrar, services: root ? serviceUris(root) : [] };
  return {};
}

export function logOut<State>({ session }: Request<State>): Answer {
  session.login = undefined;
  return { code: 1500 };
}
