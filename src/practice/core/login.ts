import { serviceUris } from '../../epp/envelope';
import type { XmlElement } from '../../xml/element';
import { Refusal, type Answer } from './answer';
import { required } from './fields';
import type { Request } from './model';
import type { Registrar } from './registrars';
import type { Session } from './session';
import { Lifetime, SharedLogin } from './shared-login';

export interface Login {
  readonly registrar: Registrar;
  /** The namespaces that the client asked for. */
  readonly services: readonly string[];
  readonly lifetime?: Lifetime;
  /** Another connection logged the account in. This one may still send a login of its own. */
  readonly isBorrowed?: boolean;
  /** Where logins are shared: the account's, and how long this connection has had part in it. */
  readonly shared?: { readonly account: SharedLogin; readonly lifetime: Lifetime };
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
  if (policy.shared && (session.certificateOwner ?? registrar.id) !== registrar.id) return policy.wrongCredentials;
  verifyRoomFor(session, registrar);
  const newPassword = login.child('newPW');
  if (newPassword?.value) {
    policy.verifyNewPassword?.(newPassword, registrar, registry);
    registrar.changePassword(newPassword.value);
  }
  const root = login.parent?.parent;
  const services = root ? serviceUris(root) : [];
  session.login = {
    registrar,
    services,
    lifetime: policy.limits && new Lifetime(policy.limits),
    shared: share(session, registrar),
  };
  return {};
}

/** A login beside a standing one renews it. */
function share<State>({ registry }: Session<State>, { id }: Registrar): Login['shared'] {
  const policy = registry.model.login.shared;
  if (!policy) return undefined;
  const standing = registry.sharedLogins.get(id);
  const account = standing && !standing.lifetime.lapse() ? standing : new SharedLogin(policy);
  account.lifetime = new Lifetime(policy);
  registry.sharedLogins.set(id, account);
  return { account, lifetime: new Lifetime(policy) };
}

/** A connection needs no login while the account that owns its certificate has one. */
export function joinSharedLogin<State>(session: Session<State>): void {
  const { registry, certificateOwner = '' } = session;
  const account = registry.sharedLogins.get(certificateOwner);
  if (session.login || !account || account.lifetime.lapse()) return;
  const registrar = registry.registrar(certificateOwner);
  verifyRoomFor(session, registrar);
  account.lifetime.touch();
  const shared = { account, lifetime: new Lifetime(account.policy) };
  session.login = { registrar, services: [], isBorrowed: true, shared };
}

function verifyRoomFor<State>(session: Session<State>, registrar: Registrar): void {
  const { registry } = session;
  const others = registry
    .sessionsOf(registrar)
    .filter((other) => other !== session && !other.lapse() && !other.login?.lifetime?.lapse());
  if (others.length >= (registry.model.login.maxSessions ?? Infinity)) throw new Refusal(2502);
}

export function logOut<State>({ registry, registrar, session }: Request<State>): Answer {
  const ended = registry.sharedLogins.delete(registrar.id) ? registry.sessionsOf(registrar) : [session];
  for (const each of ended) each.login = undefined;
  return { code: 1500 };
}
